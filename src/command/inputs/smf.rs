//! The bytes of a Standard MIDI File, as tracks of events.
//!
//! midly, which writes ours, either refuses files that sequencers write and other players take, or else drops the
//! rest of a track in silence: those with padding at the end, with running status across a meta event, or with an odd
//! value in an event that nobody plays. Hence this reader.

const META: u8 = 0xFF;
const END_OF_TRACK: u8 = 0x2F;
const TEMPO: u8 = 0x51;

/// How many ticks make a beat or a second. It is never 0.
#[derive(Clone, Copy)]
pub enum Ticks {
    InBeat(f64),
    InSecond(f64),
}

pub enum Event {
    Message([u8; 3]),
    /// In beats a minute.
    Tempo(f64),
    /// Something that only takes up time, such as the end of the track.
    Other,
}

pub struct Smf<'a> {
    pub ticks: Ticks,
    pub tracks: Vec<Track<'a>>,
}

pub struct Track<'a> {
    rest: &'a [u8],
    /// The status that an event has if it states none.
    running: Option<u8>,
}

impl<'a> Smf<'a> {
    pub fn read(mut bytes: &'a [u8]) -> Result<Self, &'static str> {
        const CUT_SHORT: &str = "this MIDI file is damaged: it is cut short";
        // Windows may wrap the file in a RIFF header.
        if bytes.starts_with(b"RIFF") && bytes.get(8..16) == Some(b"RMIDdata") {
            bytes = bytes.get(20..).ok_or(CUT_SHORT)?;
        }
        if !bytes.starts_with(b"MThd") {
            return Err("this is not a MIDI file");
        }
        let Some((_, &[_, format, count_high, count_low, high, low, ..])) = chunk(&mut bytes) else {
            return Err(CUT_SHORT);
        };
        let ticks = match high as i8 {
            0.. => Ticks::InBeat(u16::from_be_bytes([high, low]).into()),
            -29 => Ticks::InSecond(30.0 / 1.001 * f64::from(low)),
            frames => Ticks::InSecond(-f64::from(frames) * f64::from(low)),
        };
        if matches!(ticks, Ticks::InBeat(0.0) | Ticks::InSecond(0.0)) {
            return Err("this MIDI file is damaged: it does not say how long a tick is");
        }
        let (count, mut tracks) = (u16::from_be_bytes([count_high, count_low]).into(), Vec::new());
        while tracks.len() < count || bytes.starts_with(b"MTrk") {
            let (name, rest) = chunk(&mut bytes).ok_or(CUT_SHORT)?;
            tracks.extend((name == b"MTrk").then_some(Track { rest, running: None }));
        }
        if format == 2 && tracks.len() > 1 {
            return Err("this holds separate songs (format 2): export it as format 0 or 1");
        }
        Ok(Self { ticks, tracks })
    }
}

/// Takes a chunk, and gives its name and contents.
fn chunk<'a>(bytes: &mut &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
    let (name, length) = (bytes.split_off(..4)?, bytes.split_off(..4)?.try_into().ok()?);
    Some((name, bytes.split_off(..u32::from_be_bytes(length) as usize)?))
}

impl<'a> Track<'a> {
    pub fn is_over(&self) -> bool {
        self.rest.is_empty()
    }

    /// Takes the next event, with the ticks since the one before; `None` if it is damaged.
    pub fn event(&mut self) -> Option<(u32, Event)> {
        let wait = self.number()?;
        let status = match *self.rest.first()? {
            0x80.. => self.byte()?,
            _ => self.running?,
        };
        let event = match status {
            META => match (self.byte()?, self.counted_bytes()?) {
                (TEMPO, &[a, b, c, ..]) if [a, b, c] != [0; 3] => {
                    Event::Tempo(60e6 / f64::from(u32::from_be_bytes([0, a, b, c])))
                }
                (END_OF_TRACK, _) => {
                    self.rest = &[];
                    Event::Other
                }
                _ => Event::Other,
            },
            0xF0 | 0xF7 => self.counted_bytes().map(|_| Event::Other)?,
            0xF1.. => return None,
            _ => {
                self.running = Some(status);
                let mut value = || self.byte().filter(|&value| value < 0x80);
                let has_one_value = (0xC0..0xE0).contains(&status);
                Event::Message([status, value()?, if has_one_value { 0 } else { value()? }])
            }
        };
        Some((wait, event))
    }

    fn byte(&mut self) -> Option<u8> {
        self.rest.split_off_first().copied()
    }

    /// Seven bits to a byte, in up to four.
    fn number(&mut self) -> Option<u32> {
        let length = self.rest.iter().take(4).position(|&byte| byte < 0x80)? + 1;
        Some(self.rest.split_off(..length)?.iter().fold(0, |high, byte| high << 7 | u32::from(byte & 0x7F)))
    }

    fn counted_bytes(&mut self) -> Option<&'a [u8]> {
        let length = self.number()? as usize;
        self.rest.split_off(..length)
    }
}
