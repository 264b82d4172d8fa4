//! What compiled programs are built on. It needs only `std`: threads and large memory are the
//! [host's](abi::Host).

pub mod abi;
pub mod apart;
pub mod ballot;
pub mod cells;
pub mod chacha;
pub mod clock;
pub mod contest;
pub mod dice;
pub mod exchange;
pub mod fault;
pub mod integers;
pub mod pace;
pub mod race;
pub mod reals;
pub mod replay;
pub mod run;
pub mod team;
pub mod tile;
pub mod watch;

pub mod prelude {
    pub use super::abi::{Cause, Host};
    pub use super::apart::lie_apart;
    pub use super::cells::{Cells, Store};
    pub use super::clock::{Steps, Taken};
    pub use super::contest::Log;
    pub use super::dice::Draw;
    pub use super::fault::fail;
    pub use super::integers::*;
    pub use super::pace::Pace;
    pub use super::race::Race;
    pub use super::reals::*;
    pub use super::replay::Rule;
    pub use super::run::{Phase, Run};
    pub use super::team::{Family, Layout, Selection, Team, family_of};
    pub use super::tile::{Lanes, Roll, tiles};
    pub use super::watch::{Risk, Watch};
}
