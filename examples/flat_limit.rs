//! A flat limit: three points of the plane run together as t goes to 0.
//!
//! The points are (0, 0), (t, 0) and (0, t²). Setting t = 0 in their equations leaves a whole line.
//! Saturating first gives the true limit, a fat point of length 3.

use valsyz::prelude::*;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = MultiRing::new(Rationals::new().laurent("t"), &["x", "y"]);
    let points = ring.parse_matrix("[x*(x - t), x*y, x*(x - t) + t*y*(y - t^2)]")?;

    let (plane, naive) = fibre(&ring, &points)?;
    println!("t = 0 in the equations: {}", plane.display(&naive));
    let (plane, limit) = fibre(&ring, &saturate(&ring, &points)?)?;
    println!("the flat limit:         {}", plane.display(&limit));
    Ok(())
}
