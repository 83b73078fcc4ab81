//! Board geometry in integer nanometres.
//!
//! A [`Layout`] is the network's top copper: [`Strip`]s placed end to end along +x from the origin,
//! centred on y = 0. Its two ends are the reference planes. A [`Board`] adds what a fabricator
//! needs around it: outline, ground plane, mask openings and silkscreen.
//!
//! ```
//! use stripmatch_layout::{Connectors, Layout, Nm, Strip};
//! use stripmatch_rf::Length;
//!
//! let strips = [
//!     Strip::feed(Length::mm(3.0), Length::mm(2.0)),
//!     Strip::line(Length::mm(0.52), Length::mm(39.2)),
//!     Strip::feed(Length::mm(3.0), Length::ZERO),
//! ];
//! let layout = Layout::new(&strips, Length::mm(1.6), Connectors::None)?;
//! assert_eq!(layout.length(), Nm::um(41_200));
//! assert_eq!(layout.strips()[1].rect.width(), Nm::um(520));
//! assert_eq!(layout.copper().points().len(), 8);
//! # Ok::<(), stripmatch_layout::LayoutError>(())
//! ```

mod board;
mod caution;
mod connector;
mod error;
mod label;
mod layout;
mod nm;
mod port;
mod shapes;
mod strip;
mod surroundings;

pub use board::Board;
pub use caution::Caution;
pub use connector::{Connectors, Launch, Via};
pub use error::LayoutError;
pub use label::Label;
pub use layout::Layout;
pub use nm::Nm;
pub use port::{End, Port};
pub use shapes::{Point, Polygon, Rect};
pub use strip::{PlacedStrip, Strip, StripKind};
