//! The embedded fonts, and the faces that stand for Rack's `font_choice` names.

use std::sync::Arc;

use damascene_fonts_inter::INTER_VARIABLE;
use damascene_fonts_jetbrains_mono::JETBRAINS_MONO_VARIABLE;
use egui::epaint::text::VariationCoords;
use egui::{Context, FontData, FontDefinitions, FontFamily, FontId, FontTweak, RichText, Ui};

const STRONG: &str = "Strong";

/// A font that the user can choose for a screen.
#[derive(Debug, Clone, Copy)]
pub struct Face {
    /// Its name in menus.
    pub label: &'static str,
    /// Its name in presets. Rack treats that as a path; here it is only a name.
    pub rack_name: &'static str,
    data: fn() -> FontData,
}

impl Face {
    const fn new(label: &'static str, rack_name: &'static str, data: fn() -> FontData) -> Self {
        Self { label, rack_name, data }
    }

    /// The face that a preset names, if there is one.
    pub fn named(rack_name: &str) -> Option<Self> {
        FACES.into_iter().chain([TYPEWRITER]).find(|face| face.rack_name == rack_name)
    }

    /// The bold face that goes with it.
    pub fn bold(self) -> Self {
        if self.label.starts_with(SLAB.label) { SLAB_BOLD } else { MONO_BOLD }
    }

    /// The face at a size in points.
    pub fn sized(self, size: f32) -> FontId {
        FontId::new(size, FontFamily::Name(self.label.into()))
    }
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        self.rack_name == other.rack_name
    }
}

const MONO_BOLD: Face = Face::new("Mono Bold", "fonts/RobotoMono-Bold.ttf", || mono(750.0));
const SLAB_BOLD: Face = Face::new("Slab Bold", "fonts/RobotoSlab-Bold.ttf", || fixed(dejavu::serif::bold()));

/// The default of BASICally and TTY.
pub const MONO: Face = Face::new("Mono", "fonts/RobotoMono-Regular.ttf", || mono(400.0));
/// The default of Fermata.
pub const SLAB: Face = Face::new("Slab", "fonts/RobotoSlab-Regular.ttf", || fixed(dejavu::serif::regular()));
/// The face that only TTY offers.
pub const TYPEWRITER: Face =
    Face::new("Typewriter", "fonts/veteran-typewriter.regular.ttf", || fixed(dejavu::sans_mono::regular()));

/// The faces that every module with a screen offers.
pub const FACES: [Face; 8] = [
    Face::new("Mono Light", "fonts/RobotoMono-Light.ttf", || mono(250.0)),
    MONO,
    Face::new("Mono Medium", "fonts/RobotoMono-Medium.ttf", || mono(550.0)),
    MONO_BOLD,
    Face::new("Terminal", "res/fonts/ShareTechMono-Regular.ttf", || {
        fixed(epaint_default_fonts::HACK_REGULAR)
    }),
    Face::new("Slab Light", "fonts/RobotoSlab-Light.ttf", || fixed(dejavu::serif_condensed::regular())),
    SLAB,
    SLAB_BOLD,
];

/// The interface's face for names and headings.
pub fn strong(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name(STRONG.into()))
}

/// Menu items that show each face in itself. Gives the one that was clicked.
pub fn menu(ui: &mut Ui, faces: &[Face], current: Face) -> Option<Face> {
    let mut chosen = None;
    for &face in faces {
        let text = RichText::new(face.label).font(face.sized(13.0));
        if crate::widgets::option(ui, face == current, text).clicked() {
            chosen = Some(face);
        }
    }
    chosen
}

fn fixed(bytes: &'static [u8]) -> FontData {
    FontData::from_static(bytes)
}

fn weighted(bytes: &'static [u8], weight: f32) -> FontData {
    fixed(bytes).tweak(FontTweak { coords: VariationCoords::new([(b"wght", weight)]), ..Default::default() })
}

fn mono(weight: f32) -> FontData {
    weighted(JETBRAINS_MONO_VARIABLE, weight)
}

pub(crate) fn install(context: &Context) {
    let mut fonts = FontDefinitions::empty();
    let fallbacks = [("Wide", dejavu::sans::regular()), ("Emoji", epaint_default_fonts::NOTO_EMOJI_REGULAR)];
    for (name, bytes) in fallbacks {
        fonts.font_data.insert(name.into(), Arc::new(fixed(bytes)));
    }
    let mut add = |family: FontFamily, data: FontData| {
        let name = family.to_string();
        fonts.font_data.insert(name.clone(), Arc::new(data));
        fonts
            .families
            .insert(family, [name].into_iter().chain(fallbacks.map(|(name, _)| name.into())).collect());
    };
    add(FontFamily::Proportional, weighted(INTER_VARIABLE, 430.0));
    add(FontFamily::Name(STRONG.into()), weighted(INTER_VARIABLE, 620.0));
    add(FontFamily::Monospace, mono(400.0));
    for face in FACES.into_iter().chain([TYPEWRITER]) {
        add(FontFamily::Name(face.label.into()), (face.data)());
    }
    context.set_fonts(fonts);
}
