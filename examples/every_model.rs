//! One program under every model: what each leaves in a contested cell, or why it refuses.

use pram_lab::{Model, Program, Result, Settings};

const CONTEST: &str = "
    input a[n]
    output cell
    shared cell[1]
    pardo i in 0..n { cell[0] = a[i] }
";

fn main() -> Result<()> {
    let program = Program::parse("contest.pram", CONTEST)?;
    for model in Model::all() {
        match program.run(Settings::new().input("a", [5, 9, 2, 7]).model(model)) {
            Ok(run) => run.outputs().for_each(|(_, cell)| println!("{model}: {:?}", cell.cells())),
            Err(error) => println!("{model}: {}", error.message()),
        }
    }
    Ok(())
}
