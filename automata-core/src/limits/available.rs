//! The default memory limit: half of what the process can have.

use std::fs::read_to_string;
use std::path::Path;
use std::sync::OnceLock;

use crate::machine;

/// What is assumed where the system does not say.
const ASSUMED_MEMORY: u64 = 8 << 30;

/// Half of the least of: free memory, every enclosing control group's limit, and `ulimit -v`.
pub(super) fn default_memory() -> usize {
    static BYTES: OnceLock<usize> = OnceLock::new();
    *BYTES.get_or_init(|| {
        let bounds = [machine::addressable_memory(), free_memory(), control_group_limit()];
        let available = bounds.into_iter().flatten().min().unwrap_or(ASSUMED_MEMORY);
        usize::try_from(available / 2).unwrap_or(usize::MAX / 4)
    })
}

fn free_memory() -> Option<u64> {
    let info = linux_file(Path::new("/proc/meminfo"))?;
    let line = info.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    line.split_whitespace().next()?.parse::<u64>().ok()?.checked_mul(1024)
}

fn control_group_limit() -> Option<u64> {
    least_group_limit(&linux_file(Path::new("/proc/self/cgroup"))?, linux_file)
}

/// The least limit on the groups that `membership` lists and on their ancestors, in version 1 or 2.
fn least_group_limit(membership: &str, read: impl Fn(&Path) -> Option<String>) -> Option<u64> {
    let limits = membership.lines().filter_map(|line| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let (root, file) = match controllers {
            "" => ("/sys/fs/cgroup", "memory.max"),
            _ if controllers.split(',').any(|name| name == "memory") => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes")
            }
            _ => return None,
        };
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        groups
            .filter_map(|group| read(&Path::new(root).join(group).join(file))?.trim().parse().ok())
            .min()
    });
    limits.min()
}

fn linux_file(path: &Path) -> Option<String> {
    if cfg!(target_os = "linux") { read_to_string(path).ok() } else { None }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn an_ancestor_group_can_hold_the_limit() {
        let read = |path: &Path| match path.to_str()? {
            "/sys/fs/cgroup/a/b/memory.max" => Some("max\n".to_owned()),
            "/sys/fs/cgroup/a/memory.max" => Some("4096\n".to_owned()),
            "/sys/fs/cgroup/memory/memory.limit_in_bytes" => Some("512\n".to_owned()),
            _ => None,
        };
        assert_eq!(least_group_limit("0::/a/b\n", read), Some(4096));
        assert_eq!(least_group_limit("3:cpu:/a\n4:memory:/job\n", read), Some(512));
        assert_eq!(least_group_limit("0::/\n", read), None);
    }
}
