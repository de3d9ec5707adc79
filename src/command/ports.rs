//! Ports as the user names them: `OUT2`, or `OUT2.4` for one channel.

use sounder_signal::{MAX_CHANNELS, Port};

/// One channel of one port, both counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PortChannel {
    pub port: usize,
    pub channel: usize,
}

impl PortChannel {
    /// Finds `name`, in any letter case, among `ports`, or says what the names are.
    pub fn find(name: &str, ports: &[Port]) -> Result<Self, String> {
        let (port, channel) = name.trim().split_once('.').unwrap_or((name.trim(), "1"));
        let Some(port) = ports.iter().position(|known| known.name.eq_ignore_ascii_case(port)) else {
            let mut names: Vec<_> = ports.iter().map(|port| port.name).collect();
            // A patch has hundreds of ports, so a name like `7:OUT9` is told only those of its module.
            if let Some(module) = port.find(':').map(|colon| &port[..=colon])
                && names.iter().any(|name| name.starts_with(module))
            {
                names.retain(|name| name.starts_with(module));
            }
            return Err(format!("\"{name}\" is not one of {}", names.join(", ")));
        };
        match channel.parse::<usize>() {
            Ok(channel @ 1..=MAX_CHANNELS) => Ok(Self { port, channel: channel - 1 }),
            _ => Err(format!("in \"{name}\", the channel after the dot must be 1 to {MAX_CHANNELS}")),
        }
    }
}
