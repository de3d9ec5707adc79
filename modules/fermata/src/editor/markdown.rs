//! A note's Markdown, read into a flat list of blocks that can be drawn one by one.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

/// A block that grows beyond this is continued in another, so that none is costly to lay out.
const BLOCK_BYTES: usize = 4096;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Style {
    pub strong: bool,
    pub emphasis: bool,
    pub struck: bool,
    pub link: bool,
    pub code: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Paragraph,
    /// With its level, from 1.
    Heading(u8),
    Code,
    Rule,
    /// A row of a table. Tabs part its cells.
    Row,
}

#[derive(Debug, Default)]
pub struct Block {
    pub kind: Kind,
    /// How many lists and how many quotations it is inside.
    pub lists: usize,
    pub quotes: usize,
    /// The bullet, number or box of a list item.
    pub marker: String,
    /// Whether it goes on with the list or the table of the block before.
    pub continues: bool,
    pub spans: Vec<(Style, String)>,
    pub bytes: usize,
}

#[derive(Default)]
struct Reader {
    blocks: Vec<Block>,
    open: Block,
    kind: Kind,
    /// The style within each open tag.
    styles: Vec<Style>,
    /// The next number of each open list, if it is numbered.
    lists: Vec<Option<u64>>,
    quotes: usize,
    /// Whether the open list or table has a block already.
    within: bool,
}

pub fn read(text: &str) -> Vec<Block> {
    let mut reader = Reader::default();
    let extensions = Options::ENABLE_STRIKETHROUGH | Options::ENABLE_TASKLISTS | Options::ENABLE_TABLES;
    Parser::new_ext(text, extensions).for_each(|event| reader.take(event));
    reader.close();
    reader.blocks
}

impl Reader {
    fn take(&mut self, event: Event<'_>) {
        let style = self.styles.last().copied().unwrap_or_default();
        match event {
            Event::Start(tag) => self.start(&tag, style),
            Event::End(tag) => self.end(tag),
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => self.write(style, &text),
            Event::Code(text) => self.write(Style { code: true, ..style }, &text),
            // In notes and lyrics, a new line is meant as one.
            Event::SoftBreak | Event::HardBreak => self.write(style, "\n"),
            Event::TaskListMarker(done) => self.open.marker = if done { "☑" } else { "☐" }.to_owned(),
            Event::Rule => {
                self.close();
                self.blocks.push(Block { kind: Kind::Rule, ..Block::default() });
            }
            _ => {}
        }
    }

    fn start(&mut self, tag: &Tag<'_>, mut style: Style) {
        match tag {
            Tag::Strong => style.strong = true,
            Tag::Emphasis => style.emphasis = true,
            Tag::Strikethrough => style.struck = true,
            Tag::Link { .. } | Tag::Image { .. } => style.link = true,
            Tag::Paragraph | Tag::HtmlBlock => self.begin(Kind::Paragraph),
            Tag::Heading { level, .. } => self.begin(Kind::Heading(*level as u8)),
            Tag::CodeBlock(_) => self.begin(Kind::Code),
            Tag::TableHead | Tag::TableRow => {
                self.begin(Kind::Row);
                style.strong = *tag == Tag::TableHead;
            }
            Tag::BlockQuote(_) => {
                self.begin(Kind::Paragraph);
                self.quotes += 1;
            }
            Tag::List(first) => {
                self.close();
                self.lists.push(*first);
            }
            Tag::Item => {
                self.open.marker = match self.lists.last_mut() {
                    Some(Some(next)) => format!("{}.", std::mem::replace(next, *next + 1)),
                    _ => "•".to_owned(),
                }
            }
            _ => {}
        }
        self.styles.push(style);
    }

    fn end(&mut self, tag: TagEnd) {
        self.styles.pop();
        match tag {
            TagEnd::Strong | TagEnd::Emphasis | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image => {
                return;
            }
            TagEnd::TableCell => return self.write(Style::default(), "\t"),
            _ => self.close(),
        }
        self.kind = Kind::Paragraph;
        match tag {
            TagEnd::Table => self.within = !self.lists.is_empty(),
            TagEnd::List(_) => {
                self.lists.pop();
                self.within = !self.lists.is_empty();
            }
            TagEnd::BlockQuote(_) => self.quotes -= 1,
            _ => {}
        }
    }

    /// Starts a block. A list item's marker waits for the first one.
    fn begin(&mut self, kind: Kind) {
        if !self.open.spans.is_empty() {
            self.close();
        }
        self.kind = kind;
    }

    fn write(&mut self, style: Style, text: &str) {
        let mut rest = text;
        while !rest.is_empty() {
            let most = &rest[..rest.floor_char_boundary(BLOCK_BYTES)];
            let gap = most.rfind('\n').or(most.rfind(' ')).filter(|_| most.len() < rest.len());
            let (piece, later) = rest.split_at(gap.map_or(most.len(), |gap| gap + 1));
            if self.open.bytes + piece.len() > BLOCK_BYTES {
                self.close();
            }
            self.open.bytes += piece.len();
            self.open.spans.push((style, piece.to_owned()));
            rest = later;
        }
    }

    fn close(&mut self) {
        let mut block = std::mem::take(&mut self.open);
        if let Some((_, last)) = block.spans.last_mut().filter(|(_, last)| last.ends_with(['\n', '\t'])) {
            last.pop();
        }
        if !block.spans.is_empty() || !block.marker.is_empty() {
            block.continues =
                std::mem::replace(&mut self.within, self.kind == Kind::Row || !self.lists.is_empty());
            self.blocks.push(Block {
                kind: self.kind,
                lists: self.lists.len(),
                quotes: self.quotes,
                ..block
            });
        }
    }
}
