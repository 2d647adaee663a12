//! A zip file's members, unpacked within the limit.

use std::cell::Cell;

use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use rawzip::{CompressionMethod, ZipArchive};

use super::failure::{Failure, damaged};
use crate::read::fault::Fault;

pub static CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

pub struct Zip<'a> {
    pub members: Vec<Member<'a>>,
    /// How many more bytes may be unpacked, from this zip and from any that it is in or holds.
    room: &'a Cell<u64>,
}

pub struct Member<'a> {
    pub name: String,
    packed: &'a [u8],
    method: CompressionMethod,
    is_encrypted: bool,
    size: u64,
    checksum: u32,
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

fn broken(error: impl std::fmt::Display) -> Failure {
    damaged("zip file", error)
}

impl<'a> Zip<'a> {
    /// The sizes that the members state give a quick refusal. They are held to them when unpacked.
    pub fn open(bytes: &'a [u8], room: &'a Cell<u64>) -> Result<Self, Failure> {
        let no_list = |_| broken("its list of files cannot be read");
        let archive = ZipArchive::from_slice(bytes).map_err(no_list)?;
        let (mut members, mut stated) = (Vec::new(), 0_u64);
        for entry in archive.entries() {
            let entry = entry.map_err(no_list)?;
            let local = archive.get_entry(entry.wayfinder()).map_err(no_list)?;
            let (start, end) = local.compressed_data_range();
            stated = stated.saturating_add(entry.uncompressed_size_hint());
            let name = String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/");
            members.push(Member {
                name: name.trim_start_matches('/').to_owned(),
                packed: bytes.get(start as usize..end as usize).unwrap_or_default(),
                method: entry.compression_method(),
                is_encrypted: entry.flags().is_encrypted(),
                size: entry.uncompressed_size_hint(),
                checksum: entry.crc32(),
            });
        }
        if (members.len() as u64) < archive.entries_hint() {
            return Err(broken("its list of files is incomplete"));
        }
        if stated > room.get() {
            return Err(Fault::UnpackedTooLarge.into());
        }
        Ok(Self { members, room })
    }

    /// Names are matched in either case, as the office formats ask.
    pub fn find(&self, name: &str) -> Option<&Member<'a>> {
        let is_named = |member: &&Member<'_>| member.name.eq_ignore_ascii_case(name);
        self.members.iter().find(is_named)
    }

    /// The content of the member with this name. One that is missing is empty.
    pub fn part(&self, name: &str) -> Result<Vec<u8>, Failure> {
        self.find(name).map_or(Ok(Vec::new()), |member| self.unpack(member))
    }

    pub fn unpack(&self, member: &Member<'_>) -> Result<Vec<u8>, Failure> {
        if member.is_encrypted {
            return Err(Fault::Protected.into());
        }
        self.room.set(self.room.get().checked_sub(member.size).ok_or(Fault::UnpackedTooLarge)?);
        let content = match member.method {
            CompressionMethod::STORE => Some(member.packed.to_vec()),
            CompressionMethod::DEFLATE if member.size == 0 => Some(Vec::new()),
            CompressionMethod::DEFLATE => {
                decompress_to_vec_with_limit(member.packed, member.size as usize).ok()
            }
            _ => return Err(broken("it is packed by another method than deflate")),
        };
        let is_whole = |content: &Vec<u8>| {
            content.len() as u64 <= member.size && CHECKSUM.checksum(content) == member.checksum
        };
        content.filter(is_whole).ok_or_else(|| broken("a file in it is not what its list says"))
    }
}
