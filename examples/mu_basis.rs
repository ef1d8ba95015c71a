//! A μ-basis of a rational curve with bad reduction at 3.
//!
//! The syzygies of a parametrisation (a : b : c) are its moving lines. Modulo 3 the entries below
//! share a factor, and the quartic collapses to a conic. The μ-basis over Q[u] then reduces to two
//! dependent lines, while the basis over Z_(3)[u] reduces to a μ-basis of the conic.

use valsyz::prelude::*;
use valsyz::saturation::residual_rank;
use valsyz::syzygy::kernel_basis;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = PolyRing::new(Zp::new(3)?, "u");
    let curve = ring.parse_matrix("[u^2 + 1 + 3*u^4, u*(u^2 + 1), u^2*(u^2 + 1) + 3]")?;

    let over_q = kernel_basis(ring.base(), &curve, &Options::new())?;
    for (name, lines) in [("Q", over_q), ("Z_(3)", syzygies(&ring, &curve)?)] {
        let rank = residual_rank(ring.base(), &lines)?;
        println!("over {name}[u], with rank {rank} modulo 3:\n{}", ring.display(&lines));
    }
    Ok(())
}
