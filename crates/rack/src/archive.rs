//! The compressed archive of a `.vcv`. It is only ever held in memory: no member's name becomes a path on disk.

use std::collections::BTreeMap;
use std::io::{self, Read};

use ruzstd::decoding::StreamingDecoder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::encoding::{CompressionLevel, compress_to_vec};
use tar::{Archive, Builder, EntryType, Header};

use crate::text::too_large;

/// The size limit for an archive, packed or not.
pub const MAX_ARCHIVE_BYTES: u64 = 128 << 20;

/// How a Zstandard frame starts.
const MAGIC: [u8; 4] = [0x28, 0xB5, 0x2F, 0xFD];

const PATCH_MEMBER: &str = "patch.json";

/// What an archive holds.
#[derive(Default)]
pub struct Contents {
    pub patch: Vec<u8>,
    /// The other files, by their names within it.
    pub files: BTreeMap<String, Vec<u8>>,
    /// What could not be passed on without harm to whoever unpacks it next.
    pub left_out: Vec<String>,
}

pub fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(&MAGIC)
}

pub fn damaged(reason: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, format!("this patch is damaged: {reason}"))
}

/// Whether a member of this name stays within the folder that it is unpacked into, on any system.
pub fn is_harmless(name: &str) -> bool {
    !name.contains(['\\', ':', '\0']) && name.split('/').all(|part| !["", ".", ".."].contains(&part))
}

pub fn unpack(packed: &[u8]) -> io::Result<Contents> {
    let (tar, mut contents) = (decompress(packed)?, Contents::default());
    read_members(&tar, &mut contents).map_err(|_| damaged("its archive is cut short or ill-formed"))?;
    contents.patch =
        contents.files.remove(PATCH_MEMBER).ok_or_else(|| damaged("its archive has no patch.json"))?;
    Ok(contents)
}

fn decompress(mut packed: &[u8]) -> io::Result<Vec<u8>> {
    let (mut tar, broken) = (Vec::new(), || damaged("it is cut short, or its compression is ill-formed"));
    while !packed.is_empty() {
        let mut frame = match StreamingDecoder::new(&mut packed) {
            Ok(frame) => frame,
            Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame {
                length, ..
            })) => {
                packed = packed.get(length as usize..).ok_or_else(broken)?;
                continue;
            }
            Err(_) => return Err(broken()),
        };
        let room = MAX_ARCHIVE_BYTES + 1 - tar.len() as u64;
        frame.by_ref().take(room).read_to_end(&mut tar).map_err(|_| broken())?;
        if tar.len() as u64 > MAX_ARCHIVE_BYTES {
            return Err(too_large("unpacked, it", MAX_ARCHIVE_BYTES));
        }
        let stated = frame.decoder.get_checksum_from_data();
        if stated.is_some() && stated != frame.decoder.get_calculated_checksum() {
            return Err(damaged("its checksum is wrong"));
        }
    }
    Ok(tar)
}

fn read_members(tar: &[u8], contents: &mut Contents) -> io::Result<()> {
    for member in Archive::new(tar).entries()? {
        let mut member = member?;
        let path = String::from_utf8_lossy(&member.path_bytes()).into_owned();
        let name = path.trim_start_matches("./");
        match member.header().entry_type() {
            EntryType::Directory | EntryType::XGlobalHeader => {}
            EntryType::Regular | EntryType::Continuous if is_harmless(name) => {
                let mut bytes = Vec::new();
                if member.read_to_end(&mut bytes)? as u64 != member.size() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
                contents.files.insert(name.to_owned(), bytes);
            }
            _ => contents.left_out.push(format!("{path:?}, which is not a plain file within the archive")),
        }
    }
    Ok(())
}

/// Equal contents give equal bytes.
pub fn pack(Contents { patch, files, .. }: Contents) -> io::Result<Vec<u8>> {
    let mut builder = Builder::new(Vec::new());
    let mut append = |name: &str, kind: EntryType, bytes: &[u8]| {
        let mut header = Header::new_gnu();
        header.set_entry_type(kind);
        header.set_mode(if kind.is_dir() { 0o755 } else { 0o644 });
        header.set_mtime(0);
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, name, bytes)
    };
    append(PATCH_MEMBER, EntryType::Regular, &patch)?;
    append("modules/", EntryType::Directory, &[])?;
    for (name, bytes) in files.iter().filter(|(name, _)| is_harmless(name) && *name != PATCH_MEMBER) {
        append(name, EntryType::Regular, bytes)?;
    }
    Ok(compress_to_vec(&builder.into_inner()?[..], CompressionLevel::Fastest))
}
