//! Layout, little-endian: magic (6 bytes), version (2), kind (4), payload length (8), payload CRC-32 (4), payload.

const MAGIC: &[u8; 6] = b"meant\0";

/// Why bytes could not be read as a model or table.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The file ends before its contents do.
    #[error("the file is cut short")]
    Truncated,
    /// Some other program wrote the file.
    #[error("the file was not written by meant")]
    Foreign,
    /// The file holds another kind of model or table.
    #[error("the file holds `{}` data, not `{}`", found.escape_ascii(), expected.escape_ascii())]
    WrongKind {
        /// The kind in the file.
        found: [u8; 4],
        /// The kind that was asked for.
        expected: [u8; 4],
    },
    /// A later release wrote the file.
    #[error("the file has format version {found}, newer than version {supported}: upgrade meant to read it")]
    Newer {
        /// The version in the file.
        found: u16,
        /// The version that this release reads.
        supported: u16,
    },
    /// An earlier release wrote the file, in a layout that is no longer read.
    #[error("the file has format version {found}, older than version {supported}: build it again")]
    Older {
        /// The version in the file.
        found: u16,
        /// The version that this release reads.
        supported: u16,
    },
    /// The contents fail their checksum or contradict themselves.
    #[error("the file is damaged")]
    Damaged,
}

/// One kind of file, at the version that this release writes and reads.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    kind: [u8; 4],
    version: u16,
}

impl Format {
    /// Where the payload starts.
    pub const HEADER_LEN: usize = 24;

    /// Raise `version` whenever the payload's layout changes.
    pub const fn new(kind: [u8; 4], version: u16) -> Self {
        Self { kind, version }
    }

    /// The bytes of a file that holds `payload`.
    pub fn seal(self, payload: &[u8]) -> Vec<u8> {
        let length = (payload.len() as u64).to_le_bytes();
        let checksum = crc32fast::hash(payload).to_le_bytes();
        [&MAGIC[..], &self.version.to_le_bytes(), &self.kind, &length, &checksum, payload].concat()
    }

    /// The payload of `file`, after every check.
    pub fn open(self, file: &[u8]) -> Result<&[u8], FormatError> {
        let (checksum, payload) = self.split(file)?;
        if crc32fast::hash(payload) == checksum { Ok(payload) } else { Err(FormatError::Damaged) }
    }

    /// Like [`open`](Self::open) without the checksum, so that no page of the payload is touched. For files
    /// compiled into the binary, each of which needs a test that calls `open`.
    pub fn open_embedded(self, file: &[u8]) -> Result<&[u8], FormatError> {
        self.split(file).map(|(_, payload)| payload)
    }

    fn split(self, mut file: &[u8]) -> Result<(u32, &[u8]), FormatError> {
        if !file.starts_with(MAGIC) && !MAGIC.starts_with(file) {
            return Err(FormatError::Foreign);
        }
        take::<6>(&mut file)?;
        let (found, supported) = (u16::from_le_bytes(take(&mut file)?), self.version);
        let kind = take(&mut file)?;
        if kind != self.kind {
            return Err(FormatError::WrongKind { found: kind, expected: self.kind });
        } else if found > supported {
            return Err(FormatError::Newer { found, supported });
        } else if found < supported {
            return Err(FormatError::Older { found, supported });
        }
        let length = u64::from_le_bytes(take(&mut file)?);
        let checksum = u32::from_le_bytes(take(&mut file)?);
        match (file.len() as u64).cmp(&length) {
            std::cmp::Ordering::Less => Err(FormatError::Truncated),
            std::cmp::Ordering::Equal => Ok((checksum, file)),
            std::cmp::Ordering::Greater => Err(FormatError::Damaged),
        }
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], FormatError> {
    let (head, rest) = bytes.split_first_chunk().ok_or(FormatError::Truncated)?;
    *bytes = rest;
    Ok(*head)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FORMAT: Format = Format::new(*b"test", 2);

    #[test]
    fn a_sealed_payload_opens() {
        let file = FORMAT.seal(b"payload");
        assert_eq!(FORMAT.open(&file), Ok(&b"payload"[..]));
        assert_eq!(&file[Format::HEADER_LEN..], b"payload");
    }

    #[test]
    fn each_fault_is_named() {
        let open = |kind: &[u8; 4], version| FORMAT.open(&Format::new(*kind, version).seal(b"")).unwrap_err();
        assert_eq!(open(b"test", 3), FormatError::Newer { found: 3, supported: 2 });
        assert_eq!(open(b"test", 1), FormatError::Older { found: 1, supported: 2 });
        assert_eq!(open(b"else", 2).to_string(), "the file holds `else` data, not `test`");
        assert_eq!(FORMAT.open(b"PK"), Err(FormatError::Foreign));
        let file = FORMAT.seal(b"payload");
        for length in 0..file.len() {
            assert_eq!(FORMAT.open(&file[..length]), Err(FormatError::Truncated));
        }
        assert_eq!(FORMAT.open(&[&file[..], b"\n"].concat()), Err(FormatError::Damaged));
    }

    #[test]
    fn every_flipped_bit_is_noticed_unless_the_checksum_is_skipped() {
        let whole = FORMAT.seal(b"payload");
        for bit in 0..whole.len() * 8 {
            let mut file = whole.clone();
            file[bit / 8] ^= 1 << (bit % 8);
            assert!(FORMAT.open(&file).is_err());
            assert_eq!(FORMAT.open_embedded(&file).is_ok(), bit / 8 >= Format::HEADER_LEN - 4);
        }
    }
}
