//! Which scan is faster depends on how many processors there are.

use pram_lab::{Program, Result, Settings};

fn main() -> Result<()> {
    let run = |name| Program::built_in(name)?.run(Settings::new().n(1 << 16));
    let (optimal, doubling) = (run("prefix-sum")?, run("doubling-scan")?);
    assert_eq!(optimal.output("a"), doubling.output("a"));

    println!("{:>10}  {:>10}  {:>13}", "processors", "prefix-sum", "doubling-scan");
    for processors in (0..=16).step_by(2).map(|power| 1 << power) {
        println!(
            "{processors:>10}  {:>10}  {:>13}",
            optimal.time_on(processors),
            doubling.time_on(processors)
        );
    }
    Ok(())
}
