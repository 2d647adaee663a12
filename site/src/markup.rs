//! Small pieces of markup that every page uses.

use yew::prelude::*;

pub fn tagged(tag: &'static str, class: &'static str, content: Html) -> Html {
    html! { <@{tag} class={(!class.is_empty()).then_some(class)}>{ content }</@> }
}

/// An element with a class around some content.
pub fn boxed(class: &'static str, content: impl IntoIterator<Item = Html>) -> Html {
    tagged("div", class, content.into_iter().collect())
}

/// Text in which `[label](address)` is a link.
pub fn linked(text: &str) -> Html {
    linked_by(text, &str::to_owned)
}

pub(crate) fn linked_by(text: &str, resolve: &dyn Fn(&str) -> String) -> Html {
    let (mut parts, mut rest) = (Vec::<Html>::new(), text);
    while let Some((before, link)) = rest.split_once('[')
        && let Some((label, link)) = link.split_once("](")
        && let Some((target, after)) = link.split_once(')')
    {
        parts.push(before.into());
        parts.push(html! { <a href={resolve(target)}>{ label }</a> });
        rest = after;
    }
    parts.push(rest.into());
    parts.into_iter().collect()
}

/// The first cell of a row is its heading, and the others are figures.
pub(crate) fn table(caption: &str, columns: &[String], rows: Vec<Vec<String>>) -> Html {
    let class = |column: usize| (column > 0).then_some("number");
    html! {
        <div class="scroll" tabindex="0" role="group" aria-label={caption.to_owned()}>
            <table>
                <caption class="unseen">{ caption }</caption>
                <thead>
                    <tr>
                        for (column, name) in columns.iter().enumerate() {
                            <th scope="col" class={class(column)}>{ name }</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for row in rows {
                        <tr>
                            <th scope="row">{ &row[0] }</th>
                            { for row[1..].iter().map(|cell| tagged("td", "number", cell.into())) }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}
