//! Any text gives a morphism or an error, and a morphism prints as rules that read back.
#![no_main]

use parikh::Equivalence;
use parikh::generate::{Alphabet, Morphism};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(morphism) = text.parse::<Morphism>() {
        assert_eq!(morphism.to_string().parse().as_ref(), Ok(&morphism));
        if let Ok(word) = morphism.fixed_point(None) {
            assert_eq!(word.take(20).count(), 20);
        }
    }
    if let Ok(alphabet) = text.parse::<Alphabet>() {
        let word: String = alphabet.spell(alphabet.letters().to_vec()).collect();
        assert_eq!(alphabet.read(&word).as_deref(), Ok(alphabet.letters()));
    }
    let _ = Equivalence::parse_weights(text);
});
