//! A μ-basis of a rational curve with bad reduction at 3.
//!
//! The syzygies of a parametrisation (a : b : c) are its moving lines. Over Q this quartic has a
//! μ-basis of degrees 2 and 2. Modulo 3 it gains a triple point, as b = u·a there, and the degrees
//! become 1 and 3. So the μ-basis over Q[u] reduces to two multiples of one line, while a basis over
//! Z_(3)[u] needs degree 3 and keeps its rank.

use valsyz::prelude::*;
use valsyz::saturation::residual_rank;
use valsyz::syzygy::kernel_basis;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(Zp::new(3)?, "u");
    let curve = ring.parse_matrix("[u^3 + 1, u^4 + 4*u, u^2]")?;

    let over_q = kernel_basis(ring.base(), &curve, &Options::new())?;
    for (name, lines) in [("Q", over_q), ("Z_(3)", syzygies(&ring, &curve)?)] {
        let rank = residual_rank(ring.base(), &lines)?;
        println!("over {name}[u], with rank {rank} modulo 3:\n{}", ring.display(&lines));
    }
    Ok(())
}
