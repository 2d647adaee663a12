//! Writes the zip file that a workbook is. It states no time, so a report always gives the same
//! bytes.

use miniz_oxide::deflate::compress_to_vec;

use crate::read::format::CHECKSUM;

const VERSION: u16 = 20;
const DEFLATE: u16 = 8;
const LEVEL: u8 = 6;
/// 1980-01-01, the format's earliest day.
const DATE: u16 = 0x21;

/// Each member is a name and its content. None if they pass the format's 4 GB or 65,535 members.
pub fn pack(members: &[(String, String)]) -> Option<Vec<u8>> {
    let (mut file, mut directory) = (Vec::new(), Vec::new());
    for (name, content) in members {
        let packed = compress_to_vec(content.as_bytes(), LEVEL);
        let header = [
            &VERSION.to_le_bytes()[..],
            &[0; 2], // Flags
            &DEFLATE.to_le_bytes(),
            &[0; 2], // Time
            &DATE.to_le_bytes(),
            &CHECKSUM.checksum(content.as_bytes()).to_le_bytes(),
            &long(packed.len())?,
            &long(content.len())?,
            &short(name.len())?,
            &[0; 2], // No extra fields
        ]
        .concat();
        let entry = [
            b"PK\x01\x02",
            &VERSION.to_le_bytes()[..],
            &header,
            &[0; 10], // No comment, disk or attributes
            &long(file.len())?,
            name.as_bytes(),
        ];
        directory.extend(entry.concat());
        file.extend([b"PK\x03\x04", &header[..], name.as_bytes(), &packed].concat());
    }
    let (count, size, start) = (short(members.len())?, long(directory.len())?, long(file.len())?);
    let (disks, comment) = ([0; 4], [0; 2]);
    let end = [b"PK\x05\x06", &disks[..], &count, &count, &size, &start, &comment].concat();
    Some([&file[..], &directory, &end].concat())
}

fn short(number: usize) -> Option<[u8; 2]> {
    u16::try_from(number).ok().map(u16::to_le_bytes)
}

fn long(number: usize) -> Option<[u8; 4]> {
    u32::try_from(number).ok().map(u32::to_le_bytes)
}
