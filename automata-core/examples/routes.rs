//! Checks a web server's routes, of which the first that matches is taken, for those that overlap
//! and those that are never reached: `cargo run --example routes`.

use automata_core::{Dfa, Error, Limits, Question, Regex};

const ROUTES: [&str; 6] = [
    "/users/[0-9]+",
    "/users/[a-z]+",
    "/users/(me|[0-9]{4})",
    "/files/.+",
    r"/[a-z]+/index\.html",
    "/health",
];

fn main() -> Result<(), Error> {
    let limits = Limits::new();
    let routes = ROUTES.iter().map(|route| Regex::parse(route)?.minimize(&limits));
    let routes = routes.collect::<Result<Vec<Dfa>, _>>()?;

    let mut taken = Dfa::from_words([""; 0], &limits)?;
    for (index, (name, route)) in ROUTES.iter().zip(&routes).enumerate() {
        println!("{name}");
        for (earlier_name, earlier) in ROUTES.iter().zip(&routes[..index]) {
            if let Some(path) = Question::overlap([earlier, route]).shortest().witness(&limits)? {
                println!("    loses {path} to {earlier_name}");
            }
        }
        // No one route need hide another: several may do so together.
        if Question::subset(route, &taken).holds(&limits)? {
            println!("    is never reached");
        }
        taken = taken.union(route, &limits)?;
    }
    Ok(())
}
