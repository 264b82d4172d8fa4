//! The test that lets a team do without barriers: whether its members' stretches of cells overlap.

use std::sync::Mutex;

use super::abi::locked;
use super::cells::Cells;
use super::fault::Line;
use super::pace::Pace;
use super::team::Team;

/// Whether the stretches `low..=high` are sure not to overlap. Empty ones do not count. Mostly each
/// lies after the one before, so only the runs in which they do are sorted.
///
/// # Safety
/// There must be a stretch for each rank.
pub unsafe fn lie_apart(
    pace: &mut Pace<'_>,
    team: Team,
    [lows, highs]: [Cells<i64>; 2],
    phase: u32,
    line: Line,
) -> bool {
    const MOST_RUNS: usize = 256;
    let all = Mutex::new(Some(Vec::new()));
    pace.booked(phase, |pace| {
        pace.chore(line, team.size, 2, &|_, ranks| {
            let [lows, highs] =
                [lows, highs].map(|ends| unsafe { ends.slice(ranks.start, ranks.end) });
            let (mut runs, mut start, mut end) = (Vec::new(), i64::MAX, i64::MIN);
            for (&low, &high) in lows.iter().zip(highs) {
                let has_cells = low <= high;
                if has_cells & (low <= end) {
                    runs.push([start, end]);
                    start = i64::MAX;
                    if runs.len() > MOST_RUNS {
                        return *locked(&all) = None;
                    }
                }
                (start, end) = if has_cells { (start.min(low), high) } else { (start, end) };
            }
            runs.push([start, end]);
            locked(&all)
                .iter_mut()
                .for_each(|all| all.extend(runs.iter().filter(|[start, end]| start <= end)));
        });
    });
    locked(&all).as_mut().is_some_and(|runs: &mut Vec<[i64; 2]>| {
        runs.sort_unstable();
        runs.windows(2).all(|pair| pair[0][1] < pair[1][0])
    })
}
