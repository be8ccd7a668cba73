//! Heights that minimise a convex energy while each layer keeps its order and spacing.
//!
//! The energy is a sum of terms `pull·|z| + stiffness·z²/2`, each z a weighted sum of heights. The
//! first part lines things up exactly, and the second makes curves smooth and forks symmetric. It
//! is minimised by the primal-dual method of Chambolle and Pock (2011) with diagonal steps. Every
//! step ends by pooling adjacent violators, so the spacing holds however early it stops.

/// One term of the energy.
#[derive(Clone, Debug)]
pub(super) struct Spring {
    /// The nodes whose heights make up z, with their weights.
    pub ends: Vec<(usize, f64)>,
    /// What is taken from their sum.
    pub rest: f64,
    pub pull: f64,
    pub stiffness: f64,
}

/// The nodes of one layer from the top, each with its height when all are packed tightly.
pub(super) type Stack = Vec<(usize, f64)>;

/// Improves `heights` by `steps` steps, each linear in the size of the problem.
pub(super) fn relax(heights: &mut [f64], springs: &[Spring], stacks: &[Stack], steps: usize) {
    let mut masses = vec![0.01; heights.len()];
    for &(node, weight) in springs.iter().flat_map(|spring| &spring.ends) {
        masses[node] += weight.abs();
    }
    // The weights of every spring add up to 2 in absolute value.
    const RATE: f64 = 0.5;
    let mut forces = vec![0.0; springs.len()];
    let (mut ahead, mut pools) = (heights.to_vec(), Vec::new());
    for _ in 0..steps {
        for (spring, force) in springs.iter().zip(&mut forces) {
            let stretch: f64 = spring.ends.iter().map(|&(node, weight)| weight * ahead[node]).sum();
            let trial = *force + RATE * (stretch - spring.rest);
            let excess = trial - trial.clamp(-spring.pull, spring.pull);
            *force = trial - RATE * excess / (RATE + spring.stiffness);
        }
        ahead.copy_from_slice(heights);
        for (spring, force) in springs.iter().zip(&forces) {
            for &(node, weight) in &spring.ends {
                heights[node] -= weight * force / masses[node];
            }
        }
        stacks.iter().for_each(|stack| separate(heights, &masses, stack, &mut pools));
        ahead.iter_mut().zip(&*heights).for_each(|(old, new)| *old = 2.0 * new - *old);
    }
}

/// A run of nodes that touch, and so move as one.
struct Pool {
    first: usize,
    mass: f64,
    shift: f64,
}

/// Moves the nodes of `stack` as little as will keep them apart.
fn separate(heights: &mut [f64], masses: &[f64], stack: &Stack, pools: &mut Vec<Pool>) {
    for (first, &(node, packed)) in stack.iter().enumerate() {
        let mut pool = Pool { first, mass: masses[node], shift: heights[node] - packed };
        while let Some(above) = pools.pop_if(|above| above.shift > pool.shift) {
            let mass = above.mass + pool.mass;
            let shift = (above.mass * above.shift + pool.mass * pool.shift) / mass;
            pool = Pool { first: above.first, mass, shift };
        }
        pools.push(pool);
    }
    let mut end = stack.len();
    while let Some(pool) = pools.pop() {
        stack[pool.first..end]
            .iter()
            .for_each(|&(node, packed)| heights[node] = packed + pool.shift);
        end = pool.first;
    }
}
