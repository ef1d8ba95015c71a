//! Loops that the compiler vectorises, compiled with and without AVX2.

/// Compiles a function twice, and calls the form for AVX2 where the processor has it. A procedural
/// macro would do the same, at the price of seven more packages for every layer.
#[macro_export]
macro_rules! with_avx2 {
    (
        $(#[$attribute:meta])*
        fn $name:ident$(<const $n:ident: usize>)?($($argument:ident: $type:ty),* $(,)?) $body:block
    ) => {
        $(#[$attribute])*
        // Calling code for an instruction set is sound only after detecting it.
        #[allow(unsafe_code)]
        fn $name$(<const $n: usize>)?($($argument: $type),*) {
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                #[target_feature(enable = "avx2")]
                fn vectorised$(<const $n: usize>)?($($argument: $type),*) $body

                // SAFETY: the instruction set was just detected.
                return unsafe { vectorised($($argument),*) };
            }
            $body
        }
    };
}
