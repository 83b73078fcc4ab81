//! The network's copper: strips end to end, its ports and its connectors.

use stripmatch_rf::Length;

use crate::{Connectors, End, Launch, LayoutError, Nm, PlacedStrip, Polygon, Port, Rect, Strip, StripKind};

const SMALLEST: Nm = Nm::um(1);
/// GDSII and KiCad hold nanometres in 32 bits, which end at 2.147 m.
const LONGEST: Nm = Nm::mm(2_000);
const WIDEST: Nm = Nm::mm(500);
const THICKEST: Nm = Nm::mm(50);
/// Each strip adds four corners, and a GDSII boundary holds 8,191.
const MOST_STRIPS: usize = 2_000;

/// The top copper of a network. It runs along +x from the origin, centred on y = 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    strips: Vec<PlacedStrip>,
    ports: [Port; 2],
    launches: Vec<Launch>,
    substrate_height: Nm,
    connectors: Connectors,
}

impl Layout {
    /// Places the strips end to end, source side first. Feeds of zero length are left out.
    ///
    /// With connectors, the first and last strips must be feeds at least
    /// [`Connectors::min_feed_length`] long. Nothing is stretched here, because the copper would then
    /// differ from the network that was modelled.
    pub fn new(
        strips: &[Strip],
        substrate_height: Length,
        connectors: Connectors,
    ) -> Result<Self, LayoutError> {
        let height = snap(substrate_height, THICKEST, || "the substrate's height".into())?;
        let strips = place(strips)?;
        let (Some(&first), Some(&last)) = (strips.first(), strips.last()) else {
            return Err(LayoutError::Empty);
        };
        let total = snap(last.rect.max.x.to_length(), LONGEST, || "the length of the network".into())?;
        let ports = [Port::new(End::Source, first.rect, total), Port::new(End::Load, last.rect, total)];

        let mut launches = Vec::new();
        if connectors != Connectors::None {
            let needed = connectors.min_feed_length(substrate_height);
            for (port, strip) in ports.iter().zip([first, last]) {
                // A lone feed has to hold both connectors.
                let room = if strips.len() == 1 { total / 2 } else { strip.rect.length() };
                if strip.kind != StripKind::Feed || Some(room) < Nm::nearest(needed) {
                    return Err(LayoutError::FeedTooShort { end: port.end, needed });
                }
                connectors.check_feed_width(port.width.to_length())?;
                launches.push(Launch::at(port));
            }
        }
        Ok(Self { strips, ports, launches, substrate_height: height, connectors })
    }

    /// The abutting rectangles of top copper, source side first. There is at least one.
    pub fn strips(&self) -> &[PlacedStrip] {
        &self.strips
    }

    /// All strips merged into one outline.
    pub fn copper(&self) -> Polygon {
        Polygon::around_chain(self.strips.iter().map(|strip| strip.rect))
    }

    /// The distance between the two reference planes.
    pub fn length(&self) -> Nm {
        self.ports[1].at.x
    }

    /// The smallest rectangle that holds every strip.
    pub fn bounds(&self) -> Rect {
        let half_width = self.strips.iter().map(|strip| strip.rect.max.y).max().unwrap_or_default();
        Rect::on_axis(Nm::ZERO, self.length(), half_width)
    }

    /// The source's and the load's reference planes.
    pub fn ports(&self) -> &[Port; 2] {
        &self.ports
    }

    /// What is fitted at the ends.
    pub fn connectors(&self) -> Connectors {
        self.connectors
    }

    /// The connectors' ground pads and vias, source side first; none without connectors.
    pub fn launches(&self) -> &[Launch] {
        &self.launches
    }

    /// The height of the dielectric, which sets every clearance.
    pub fn substrate_height(&self) -> Nm {
        self.substrate_height
    }
}

fn place(strips: &[Strip]) -> Result<Vec<PlacedStrip>, LayoutError> {
    if strips.len() > MOST_STRIPS {
        return Err(LayoutError::TooManyStrips { count: strips.len(), most: MOST_STRIPS });
    }
    let is_absent = |strip: &&Strip| strip.kind == StripKind::Feed && strip.length == Length::ZERO;
    let mut x = Nm::ZERO;
    let mut placed = Vec::with_capacity(strips.len());
    for (strip, number) in strips.iter().filter(|strip| !is_absent(strip)).zip(1..) {
        let width = snap(strip.width, WIDEST, || format!("the width of strip {number}"))?;
        let length = snap(strip.length, LONGEST, || format!("the length of strip {number}"))?;
        placed.push(PlacedStrip { kind: strip.kind, rect: Rect::on_axis(x, x + length, width / 2) });
        x = x + length;
    }
    Ok(placed)
}

fn snap(size: Length, most: Nm, what: impl FnOnce() -> String) -> Result<Nm, LayoutError> {
    Nm::nearest(size).filter(|size| (SMALLEST..=most).contains(size)).ok_or_else(|| LayoutError::Size {
        what: what(),
        size,
        least: SMALLEST.to_length(),
        most: most.to_length(),
    })
}
