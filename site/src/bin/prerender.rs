//! Renders every public page to HTML. The build runs this module under Node, and no visitor gets
//! it.

use tieline_site::{Hosting, Language, Links, Location, Page, View};
use wasm_bindgen::prelude::wasm_bindgen;
use yew::prelude::*;

#[wasm_bindgen(getter_with_clone)]
pub struct Rendered {
    /// Such as `fi/rights/`.
    pub folder: String,
    pub language: String,
    pub title: String,
    pub description: String,
    pub body: String,
}

#[derive(PartialEq, Properties)]
struct Props {
    content: Html,
}

#[component]
fn Document(props: &Props) -> Html {
    props.content.clone()
}

async fn render(here: Location, this_year: i32) -> Rendered {
    let (folder, language) = (here.folder(), here.language.code().to_owned());
    let view = View::new(Links { hosting: Hosting::Folder(folder.clone()), here }, this_year, None);
    let content = tieline_site::page(&view, Html::default());
    let renderer = yew::LocalServerRenderer::<Document>::with_props(Props { content });
    let body = renderer.hydratable(false).render().await;
    Rendered { folder, language, title: view.title(), description: view.description(), body }
}

#[wasm_bindgen]
pub async fn pages(this_year: i32) -> Vec<Rendered> {
    let mut pages = Vec::new();
    for language in Language::ALL {
        for page in Page::ALL {
            pages.push(render(Location::new(language, page), this_year).await);
        }
    }
    pages
}

fn main() {}
