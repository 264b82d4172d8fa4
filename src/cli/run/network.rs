//! `pram run --network`.

use super::{Companion, Section};
use crate::base::error::Result;
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::network::{open, print_remarks};
use crate::cli::progress;
use crate::lab::{Program, Run, Settings};
use crate::machine::CostModel;
use crate::studies::network::emulation::{Emulator, Routing};
use crate::studies::network::report::{emulation_json, emulation_text};

#[derive(clap::Args)]
#[group(id = "network-flags")]
pub(super) struct Flags {
    /// Also give the time on this network, with the memory spread over its nodes: hypercube:8,
    /// torus:16,16, … (see `pram network --help`)
    #[arg(long, value_name = "SPEC")]
    network: Option<String>,
    /// Add the inverses of the network's generators
    #[arg(long, requires = "network")]
    undirected: bool,
    /// How packets cross the network [default: direct]
    #[arg(long, value_enum, requires = "network")]
    routing: Option<RoutingName>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum RoutingName {
    /// Straight to the cell's node
    Direct,
    /// By way of a random node
    Valiant,
}

impl Flags {
    pub fn companion(&self, settings: &Settings) -> Outcome<Option<Box<dyn Companion>>> {
        let Some(spec) = &self.network else {
            return Ok(None);
        };
        if settings.cost == CostModel::Strict {
            return Err(Failure::Usage(
                "a network emulates the steps of the textbook cost".to_owned(),
            ));
        }
        let routing = match self.routing {
            None | Some(RoutingName::Direct) => Routing::Direct,
            Some(RoutingName::Valiant) => Routing::Valiant,
        };
        let network = open(spec, self.undirected)?;
        let build = || Emulator::new(network, routing, settings.seed);
        Ok(Some(Box::new(progress::spin("listing the nodes", build)?)))
    }
}

impl Companion for Emulator {
    fn finish(
        self: Box<Self>,
        program: &Program,
        outcome: &Result<Run>,
        console: &Console,
    ) -> Outcome<Option<Section>> {
        if outcome.is_err() {
            return Ok(None);
        }
        print_remarks(self.network(), console);
        let emulation = self.into_emulation(&program.checked)?;
        let (json, text) = (emulation_json(&emulation), emulation_text(&emulation));
        Ok(Some(Section { key: "network", json, text }))
    }
}
