//! The page of a comparison: measured speed-up against Brent's prediction and the ideal line.

use super::plots::{Axis, Plot, Point, Report, Series, Table};
use crate::lab::Program;
use crate::lab::compare::{Comparison, Threaded};
use crate::report::compare::{self as words, Part};
use crate::report::run;

pub(crate) fn page(program: &Program, comparison: &Comparison) -> String {
    let table = |Part { title, header, rows, notes }| Table { title, header, rows, notes };
    let facts = words::facts(comparison).into_iter();
    let (measured, predicted) = (words::measured(comparison), words::predicted(comparison));

    let most_threads = comparison.parallel.iter().map(|row| row.threads as u64).fold(2, u64::max);
    let mut here = plot(comparison, "On this machine", (1..=most_threads).collect(), false);
    here.notes = measured.notes.clone();
    let widest = (4 * comparison.useful_processors()).max(most_threads);
    // Four points to each doubling make a smooth curve.
    let steps = (0..).map(|step| (f64::from(step) / 4.0).exp2().round() as u64);
    let mut machines: Vec<_> = steps.take_while(|&p| p < widest).chain([widest]).collect();
    machines.dedup();
    let mut beyond = plot(comparison, "On larger machines", machines, true);
    beyond.notes = predicted.notes.clone();

    let report = Report {
        title: run::title(program, &comparison.run),
        summary: program.summary(),
        facts: facts.map(|(name, value)| format!("{name}: {value}")).collect(),
        plots: vec![here, beyond],
        tables: [measured, predicted].map(|part| table(Part { notes: Vec::new(), ..part })).into(),
    };
    report.page()
}

/// The measurements, among the curves for machines of these numbers of processors.
fn plot(comparison: &Comparison, title: &str, machines: Vec<u64>, is_logarithmic: bool) -> Plot {
    let curve = |name: &str, remark: &str, style, height: &dyn Fn(u64) -> f64| Series {
        name: name.to_owned(),
        remark: remark.to_owned(),
        style,
        curve: machines.iter().map(|&p| [p as f64, height(p)]).collect(),
        ..Series::default()
    };
    let mut series = vec![
        measurements(comparison),
        curve("Brent's prediction", "work / time on p", Some(1), &|p| {
            comparison.predicted_speedup(p)
        }),
        curve("ideal", "p times as fast", None, &|p| p as f64),
    ];
    if let Some(rival) = &comparison.rival {
        let to_beat = comparison.speedup(&rival.timing);
        series.push(curve("sequential", "parallel wins above this line", Some(2), &|_| to_beat));
    }
    Plot {
        title: title.to_owned(),
        x: Axis { label: "threads or processors, p", is_logarithmic },
        y: Axis { label: "speed-up over one thread", is_logarithmic },
        series,
        notes: Vec::new(),
    }
}

fn measurements(comparison: &Comparison) -> Series {
    let point = |Threaded { threads, timing }: &Threaded| {
        let [fastest, slowest] = timing.spread().map(|time| comparison.one_thread.median() / time);
        Point {
            x: *threads as f64,
            y: comparison.speedup(timing),
            spread: Some([slowest, fastest]),
        }
    };
    let points: Vec<_> = comparison.parallel.iter().map(point).collect();
    Series {
        name: format!("the {}, measured", words::subject(comparison)),
        remark: "median, slowest and fastest".to_owned(),
        style: Some(0),
        curve: points.iter().map(|point| [point.x, point.y]).collect(),
        points,
    }
}
