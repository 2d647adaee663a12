//! The container that an xls workbook is in: named streams, each a chain of sectors ([MS-CFB]).
//!
//! [MS-CFB]: https://learn.microsoft.com/openspecs/windows_protocols/ms-cfb/

/// Where the header has its fields.
const SECTOR_SIZE: usize = 30;
const DIRECTORY_START: usize = 48;
const SMALL_TABLE_START: usize = 60;
const MORE_TABLE_SECTORS: usize = 68;
const TABLE_SECTORS: std::ops::Range<usize> = 76..512;

/// Where a directory entry has its fields. Its name comes first.
const ENTRY_BYTES: usize = 128;
const NAME_BYTES: usize = 64;
const LEFT_SIBLING: usize = 68;
const RIGHT_SIBLING: usize = 72;
const FIRST_CHILD: usize = 76;
const STREAM_START: usize = 116;
const STREAM_SIZE: usize = 120;

/// A stream shorter than this is in small sectors, which are parts of the root's own stream.
const SHORTEST_LARGE_STREAM: usize = 4096;
const SMALL_SECTOR_BYTES: usize = 64;
/// A number from this on names no sector and no entry.
const NONE: usize = 0xffff_fffa;

/// Every method gives None where the file does not hold together.
pub struct Container<'a> {
    header: &'a [u8],
    sectors: Sectors<'a>,
    directory: Vec<u8>,
}

struct Sectors<'a> {
    bytes: &'a [u8],
    size: usize,
    /// Four bytes for each sector: the next one in its chain.
    table: Vec<u8>,
}

impl<'a> Container<'a> {
    pub fn open(bytes: &'a [u8]) -> Option<Self> {
        let size = match bytes.get(SECTOR_SIZE)? {
            9 => 512,
            12 => 4096,
            _ => return None,
        };
        let (header, rest) = bytes.split_at_checked(size)?;
        let mut sectors = Sectors { bytes: rest, size, table: Vec::new() };
        // The header lists the table's first sectors. Each further list ends with the next one.
        let (mut list, mut more) = (&header[TABLE_SECTORS], number(header, MORE_TABLE_SECTORS)?);
        for _ in 0..=rest.len() / size {
            for at in (0..list.len()).step_by(4) {
                let sector = sectors.get(number(list, at)?).unwrap_or_default();
                if sectors.table.len() < rest.len() {
                    sectors.table.extend_from_slice(sector);
                }
            }
            let Some(next) = sectors.get(more).filter(|_| more < NONE) else { break };
            (list, more) = (next.get(..size - 4)?, number(next, size - 4)?);
        }
        let directory = sectors.chain(number(header, DIRECTORY_START)?, usize::MAX)?;
        Some(Self { header, sectors, directory })
    }

    /// The entry of this name at the top. A document that is embedded has its own, further down.
    pub fn find(&self, name: &str) -> Option<&[u8]> {
        let mut waiting = vec![number(&self.directory, FIRST_CHILD)?];
        for _ in 0..self.directory.len() {
            let Some(entry) = self.directory.chunks_exact(ENTRY_BYTES).nth(waiting.pop()?) else {
                continue;
            };
            let letters = entry[..NAME_BYTES].iter().step_by(2).take_while(|&&letter| letter != 0);
            if letters.copied().collect::<Vec<u8>>().eq_ignore_ascii_case(name.as_bytes()) {
                return Some(entry);
            }
            waiting.extend([number(entry, LEFT_SIBLING)?, number(entry, RIGHT_SIBLING)?]);
        }
        None
    }

    pub fn stream(&self, entry: &[u8]) -> Option<Vec<u8>> {
        let (start, size) = (number(entry, STREAM_START)?, number(entry, STREAM_SIZE)?);
        if size >= SHORTEST_LARGE_STREAM {
            return self.sectors.chain(start, size);
        }
        let bytes = &self.sectors.chain(number(&self.directory, STREAM_START)?, usize::MAX)?;
        let table = self.sectors.chain(number(self.header, SMALL_TABLE_START)?, usize::MAX)?;
        Sectors { bytes, size: SMALL_SECTOR_BYTES, table }.chain(start, size)
    }
}

impl<'a> Sectors<'a> {
    /// Some programs do not fill up the last one.
    fn get(&self, sector: usize) -> Option<&'a [u8]> {
        self.bytes.chunks(self.size).nth(sector)
    }

    /// The sectors from `sector` to the chain's end, or up to `most` bytes.
    fn chain(&self, mut sector: usize, most: usize) -> Option<Vec<u8>> {
        let mut content = Vec::new();
        while sector < NONE && content.len() < most {
            content.extend_from_slice(self.get(sector)?);
            sector = number(&self.table, 4 * sector)?;
            // A chain that is longer than the file runs in a circle.
            if content.len() > self.bytes.len() {
                return None;
            }
        }
        content.truncate(most);
        Some(content)
    }
}

fn number(bytes: &[u8], at: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?) as usize)
}
