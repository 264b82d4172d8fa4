//! How much memory Linux would let this process fill before killing it.

use std::io;
use std::path::Path;

use crate::base::host::host;

/// The text of a file, if there is one.
type Read<'a> = &'a dyn Fn(&Path) -> Option<String>;

/// Where a version of control groups keeps its figures. Containers and JupyterHub set limits there.
struct Hierarchy {
    controller: &'static str,
    folder: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The keys in `memory.stat` for cached files, which make way when memory is short.
    cached: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "",
        folder: "/sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        cached: ["active_file", "inactive_file"],
    },
    Hierarchy {
        controller: "memory",
        folder: "/sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cached: ["total_active_file", "total_inactive_file"],
    },
];

/// The bytes. `None` on other systems, which refuse a request or swap instead.
pub fn room_left() -> Option<usize> {
    left(&|path| io::read_to_string(host().open(path).ok()?).ok())
}

fn left(read: Read<'_>) -> Option<usize> {
    let machine = read("/proc/meminfo".as_ref())?;
    let free = (figure(&machine, "MemAvailable:")? + figure(&machine, "SwapFree:")?) << 10;
    let groups = read("/proc/self/cgroup".as_ref()).unwrap_or_default();
    let mut least = free;
    for line in groups.lines() {
        let [_, controllers, group] = line.splitn(3, ':').collect::<Vec<_>>()[..] else { continue };
        let is_named = |it: &&Hierarchy| controllers.split(',').any(|name| name == it.controller);
        let Some(hierarchy) = HIERARCHIES.iter().find(is_named) else { continue };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        let folders = groups.map(|group| Path::new(hierarchy.folder).join(group));
        least = folders.filter_map(|folder| hierarchy.left(&folder, read)).fold(least, u64::min);
    }
    // The rest is for what is not counted: small blocks, stacks and the caller.
    usize::try_from(least - least / 16).ok()
}

impl Hierarchy {
    fn left(&self, folder: &Path, read: Read<'_>) -> Option<u64> {
        let read = |name| read(&folder.join(name));
        let number = |name| read(name)?.trim().parse::<u64>().ok();
        let (limit, usage, stat) = (number(self.limit)?, number(self.usage)?, read("memory.stat")?);
        let cached = self.cached.iter().filter_map(|key| figure(&stat, key)).sum();
        Some(limit.saturating_sub(usage.saturating_sub(cached)))
    }
}

/// The number after `key`, at the start of a line of `table`.
fn figure(table: &str, key: &str) -> Option<u64> {
    let mut lines = table.lines().map(str::split_whitespace);
    lines.find_map(|mut words| (words.next() == Some(key)).then(|| words.next()?.parse().ok())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn left_with(files: &[(&str, &str)]) -> Option<usize> {
        left(&|path| Some(files.iter().find(|(name, _)| path == *name)?.1.to_owned()))
    }

    const MACHINE: (&str, &str) = ("/proc/meminfo", "MemAvailable:  12 kB\nSwapFree:  4 kB\n");

    #[test]
    fn without_a_limit_the_machine_decides() {
        assert_eq!(left_with(&[]), None);
        assert_eq!(left_with(&[MACHINE]), Some(15 << 10));
    }

    #[test]
    fn a_limit_on_an_enclosing_group_holds_and_cached_files_make_way() {
        let files = [
            MACHINE,
            ("/proc/self/cgroup", "0::/hub/user\n"),
            ("/sys/fs/cgroup/hub/user/memory.max", "max\n"),
            ("/sys/fs/cgroup/hub/memory.max", "2000\n"),
            ("/sys/fs/cgroup/hub/memory.current", "1900\n"),
            ("/sys/fs/cgroup/hub/memory.stat", "anon 400\ninactive_file 1000\nactive_file 500\n"),
        ];
        assert_eq!(left_with(&files), Some(1500));
    }

    #[test]
    fn a_container_sees_its_own_group_at_the_root() {
        let files = [
            MACHINE,
            ("/proc/self/cgroup", "5:cpu:/docker/1\n4:memory:/docker/1\n"),
            ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"),
            ("/sys/fs/cgroup/memory/memory.usage_in_bytes", "500\n"),
            ("/sys/fs/cgroup/memory/memory.stat", "total_inactive_file 100\n"),
        ];
        assert_eq!(left_with(&files), Some(1500));
    }
}
