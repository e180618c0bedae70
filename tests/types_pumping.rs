//! Problems of type `pumping`: the classic languages, with right and wrong words.

mod common;

use common::Scratch;

const EQUAL: &str = "{ a^n b^n | n >= 0 }";

fn set(alphabet: &str, key: &str, fields: &str) -> Scratch {
    let scratch = Scratch::new();
    let problem = format!("id = 'q1'\ntype = 'pumping'\npoints = 3\nkey = '''{key}'''\n{fields}");
    scratch.write("spec.toml", format!("alphabet = '{alphabet}'\n[[problem]]\n{problem}"));
    scratch
}

/// Grades each answer. Its verdict has `?` where it goes to review, and its report holds the phrase.
#[track_caller]
fn expect_with(alphabet: &str, key: &str, fields: &str, cases: &[(&str, &str, &str)]) -> Scratch {
    let scratch = set(alphabet, key, fields);
    for (at, (answer, ..)) in cases.iter().enumerate() {
        scratch.write(&format!("class/s{at:02}/q1.txt"), answer);
    }
    let (results, mut faults) = (scratch.grade(&[]), String::new());
    for (at, (answer, verdict, phrase)) in cases.iter().enumerate() {
        let result = &results["students"][at]["problems"][0];
        let found = format!(
            "{}{}",
            result["status"].as_str().unwrap(),
            if result["review"] == true { "?" } else { "" }
        );
        let report = report(&scratch, at);
        if found != *verdict || !report.contains(phrase) {
            faults +=
                &format!("{key}: {answer}\nis {found}, and should be {verdict} with {phrase:?}\n{report}\n");
        }
    }
    assert!(faults.is_empty(), "{faults}");
    scratch
}

#[track_caller]
fn expect(key: &str, cases: &[(&str, &str, &str)]) -> Scratch {
    expect_with("ab", key, "", cases)
}

fn report(scratch: &Scratch, student: usize) -> String {
    let files = scratch.files("out");
    let (_, bytes) = files.iter().find(|(name, _)| name.ends_with(&format!("s{student:02}.md"))).unwrap();
    String::from_utf8_lossy(bytes).replace('\\', "")
}

#[test]
fn each_fault_is_shown_and_earns_its_steps() {
    let scratch = expect_with(
        "ab",
        "where count(a) > count(b)",
        "",
        &[
            ("a^p b^p", "wrong", "which is not in the language"),
            ("a^3 b^2", "wrong", "whose length 5 is less than p"),
            ("a^{2p} b^p", "wrong", ""),
            ("a^p", "wrong", ""),
            ("a^{p+2} b^p", "wrong", "x = `ε`, y = `a`"),
            ("a^{p+1} b^p, i = 2", "wrong", "i = 2 gives"),
            ("a^{p+1} b^p, pump down", "correct?", "up to 12"),
            ("b^p a^{p+1}, i = 2", "correct?", "no proof"),
        ],
    );
    let results = scratch.json("out/results.json");
    let score = |at: usize| results["students"][at]["problems"][0]["score"].as_f64().unwrap();
    assert!(score(0) == 0.0 && score(4) == 0.0 && score(4) < score(5) && score(5) < score(6));
}

#[test]
fn words_are_read_as_students_write_them() {
    let right = |answer, understood| (answer, "correct?", understood);
    expect(
        EQUAL,
        &[
            right("a^pb^p", "s = a^p b^p"),
            right("aᵖbᵖ", "s = a^p b^p"),
            right("a ^ p b ^ p", "s = a^p b^p"),
            right("aᵖ⁺¹bᵖ⁺¹", "s = a^{p+1} b^{p+1}"),
            right("$w = a^{2p}b^{2p}$", "s = a^{2p} b^{2p}"),
            right("a^p*b^p", "s = a^p b^p"),
            right("a^2pb^2p", "s = a^{2p} b^{2p}"),
            right("a^p+1 b^p+1", "s = a^{p+1} b^{p+1}"),
            right("a a^(p - 1) b^p.", "s = a a^{p-1} b^p"),
            right("z = a^N b^N", "pumping length N"),
            right("a<sup>m</sup>b<sup>m</sup>, k = 0", "i = 0"),
            right("a^{\\lceil p/2 \\rceil} b^{\\lceil p/2 \\rceil}", "⌈p/2⌉"),
            right("Let m = p + 1 and s = a^m b^m; xy^2z", "m = p+1"),
            right("s = a^p b^p\ni = p+1", "i = p+1"),
            ("a^p b^p, i = 1", "wrong", "i = 1 gives"),
            ("a^p b^p or a^{2p} b^{2p}", "unreadable?", "could be the chosen word"),
            ("a^p b^q", "unreadable?", "more than the pumping length"),
            ("a^{p+|y|} b^p", "unreadable?", "more than the pumping length"),
            ("a^p c^p", "unreadable?", "`c`"),
            ("c^p a^p b^p", "unreadable?", "`c`"),
            ("a^p b^p + 1", "unreadable?", "`+`"),
            ("a^{⌈p/2+p/3⌉} b^{⌈p/2+p/3⌉}", "unreadable?", "can be rounded"),
            ("a^p b^{p+}", "unreadable?", "expected"),
            ("a^p b^p, i = j + 1", "unreadable?", "`j`"),
            ("It is not regular.", "unreadable?", "no word"),
            ("a^p b^{p+1} unless I have miscounted", "wrong?", "left to a person"),
        ],
    );
    expect_with(
        "01",
        "L = {0ⁿ1ⁿ | n ≥ 0}",
        "",
        &[
            right("s = 0^p1^p", "s = 0^p 1^p"),
            right("0^p+11^p+1", "s = 0^{p+1} 1^{p+1}"),
            ("0^p10^p", "wrong", "s = 0^p 1 0^p"),
            ("0^p+1^p", "unreadable?", "expected"),
        ],
    );
}

#[test]
fn the_word_is_found_within_a_proof() {
    let sipser = "Assume L = {a^n b^n | n ≥ 0} is regular, and let p be the pumping length. Choose s = a^p b^p, a \
                  string in L with |s| = 2p ≥ p. So s = xyz with |xy| ≤ p and |y| > 0, and xy^iz ∈ L for all i ≥ 0.\n\
                  Then x = a^j, y = a^k and z = a^{p-j-k} b^p.\nTake i = 2: xy^2z = a^{p+k} b^p, which is not in L.";
    let latex = "Let $n$ be the constant of the lemma and $z = a^n b^n$. Write $z = uvw$ with $|uv| \\le n$, so \
                 $v = a^k$. Then $uv^0w = uw = a^{n-k}b^n \\notin L$.";
    let spaced = "Suppose a^n b^n is regular with pumping length m. Take w = a^m b^m = xyz.\n\
                  Now x y^k z is in L for k = 0, 1, 2, ... but x y y z = a^{m+|y|} b^m is not.";
    expect(
        EQUAL,
        &[
            (sipser, "correct?", "s = a^p b^p\ni = 2"),
            (latex, "correct?", "s = a^n b^n\ni = 0"),
            (spaced, "correct?", "s = a^m b^m\ni = 2"),
        ],
    );
}

#[test]
fn copies_and_mirrors() {
    let pumps = "for every i:";
    let mirror =
        [("a^p b b a^p", "correct?", "survives"), ("a^{2p}", "wrong", pumps), ("a^p b^p", "wrong", "not in")];
    expect("{ w w^R : w in {a,b}* }", &mirror);
    expect("where w is a palindrome and length is even", &mirror);
    expect("{ w ∈ Σ* | w = wᴿ }", &[("a^p b a^p", "correct?", "survives"), ("(ab)^p a", "wrong", pumps)]);
    expect("{ ww | w in {a,b}* }", &[("a^p b a^p b", "correct?", "survives"), ("a^p a^p", "wrong", pumps)]);
    expect(
        "{ w | n_a(w) = n_b(w) }",
        &[("a^p b^p", "correct?", "survives"), ("(ab)^p", "wrong", "y = `ab`")],
    );
    expect(
        "{ (ab)^n a^k : n > k, k >= 0 }",
        &[("(ab)^{p+1} a^p, i = 0", "correct?", "survives"), ("(ab)^{2p} a", "wrong", pumps)],
    );
}

#[test]
fn lengths_with_growing_gaps() {
    let over_a = |key, cases: &[_]| expect_with("a", key, "", cases);
    over_a(
        "{ a^{n^2} | n >= 0 }",
        &[("a^(p^2), i = 2", "correct?", "survives"), ("a^p", "wrong?", "not for all")],
    );
    over_a(
        "where length is prime",
        &[
            ("a^q with q a prime ≥ p, i = q + 1", "correct?", "survives"),
            ("Let n be the pumping length. Pick a prime p > n + 1 and w = a^p.", "correct?", "prime ≥ n+1+1"),
            ("a^q, where q ≥ p is prime. i = |xz|", "correct?", "i = |x|+|z|"),
            ("Let m be the pumping length, n a prime ≥ m. Take a^n.", "correct?", "s = a^n\nn = the least"),
            ("a^{2p}", "wrong", "not in the language"),
        ],
    );
    over_a("where length is a power of 2", &[("a^{2^p}, pump down", "correct?", "from 3 up to 12")]);
    over_a(
        "{ a^{n!} | n >= 1 }",
        &[("a^{p!}", "correct?", "up to 9"), ("a^{p!+1}", "wrong?", "grow too fast")],
    );
}

#[test]
fn an_exponent_may_have_to_be_huge() {
    expect(
        "a^i b^j where i != j",
        &[
            ("aᵖbᵖ⁺ᵖ!", "correct?", "s = a^p b^{p+p!}"),
            ("a^p b^{p+p!}, y = a^k, i = 1 + p!/k", "correct?", "i = 1+p!/|y|"),
            ("a^p b^{p+p!}, i = 2", "wrong?", "i = 2 gives"),
            ("a^p b^{p+1}", "wrong", "y = `aa`"),
        ],
    );
}

#[test]
fn only_what_is_certain_for_large_p_is_wrong() {
    expect("{ a^n b^n | n >= 20 }", &[("a^p b^p", "correct?", "a person must decide")]);
    expect(EQUAL, &[("a^10 b^10", "wrong", "less than p"), ("a^{p-3} b^{p-3}", "correct?", "small values")]);
    // No small exponent leads out of these, and only for the second is that provably so of every one.
    expect("where count(a) * count(a) != count(b)", &[("a^p b", "undecided?", "for every i up to")]);
    expect("{ a^n b^m | m is prime }", &[("a^p b^2", "wrong", "for every i:")]);
    expect(EQUAL, &[("a^{500p}", "undecided?", "not in the language")]);
    expect(EQUAL, &[("a^{p^p^p^p} b^{(p!)!}", "undecided?", "a person must decide")]);
}

#[test]
fn reveal_decides_what_is_told() {
    for (level, told) in [("verdict", 0), ("counterexample", 1), ("hint", 2), ("solution", 3)] {
        let scratch =
            expect_with("ab", EQUAL, &format!("reveal = '{level}'"), &[("a^p b^{2p}", "wrong", "")]);
        let report = report(&scratch, 0);
        for (at, phrase) in ["which is not in", "so start from one", "s = a^p b^p\ni = 2"].iter().enumerate()
        {
            assert_eq!(report.contains(phrase), at < told, "{level}: {report}");
        }
    }
}

#[test]
fn keys_mean_what_they_say() {
    for (key, accepts, rejects) in [
        (EQUAL, "'', 'aabb'", "'abab', 'aab'"),
        ("$\\{ a^n b^{2n+1} \\mid n \\ge 1 \\}$", "'abbb'", "'b', 'abb'"),
        ("{ a^i b^j a^k | i, j, k >= 1 and k = i + j }", "'abaa'", "'aa', 'aba'"),
        ("{ a^n b^m | n <= m <= 2n, n ∈ N }", "'abb', 'ab'", "'abbb', 'aab'"),
        ("{ a^n b^m a^{nm} }", "'aabbaaaa', 'bbb'", "'aabbaaa'"),
        ("{ a^n b^n } ∪ { a^n b^2n }", "'ab', 'abb'", "'abbb'"),
        ("{ a^n b* a^n | n > 0 }", "'aa', 'abba'", "'', 'abaa'"),
        ("{ a^n | n = k^2 for some k }", "'', 'aaaa'", "'aaa'"),
        ("{ a^p | p is a prime number }", "'aa', 'aaaaa'", "'', 'a', 'aaaa'"),
        ("{ a^{2^n} }", "'a', 'aaaa'", "'', 'aaa'"),
        ("{ u v | u, v in {a,b}^+, |u| = |v|, u != v }", "'ab', 'aaab'", "'', 'abab', 'aab'"),
        ("{ w a^n | w in {b}*, n = |w| }", "'bbaa'", "'abaa', 'bba'"),
        ("{ x in {a,b}* | #a(x) = 2 #b(x) }", "'aba'", "'ab'"),
        ("{ w : |w|_a < |w|_b }", "'bab'", "'ab'"),
        ("where w not in { a^n b^n }", "'ba'", "'ab', ''"),
        ("where count(a) = 2 || count(a) = count(b)", "'aa', 'ab'", "'a'"),
        ("where w != w^R", "'ab'", "'aba'"),
        ("where length is a perfect square", "'', 'abab'", "'ab'"),
        ("where length is a factorial", "'a', 'ab', 'ababab'", "'', 'abab'"),
        ("where count(a) = count(b)^2", "'aabbaa'", "'aabb'"),
    ] {
        let run = set("ab", key, &format!("accepts = [{accepts}]\nrejects = [{rejects}]"))
            .nerode(&["check", "spec.toml"]);
        assert_eq!(run.code, 0, "{key}: {}{}", run.stdout, run.stderr);
    }
}

#[test]
fn unsound_problems_are_refused() {
    for (key, fields, phrase) in [
        ("where count(a) is even", "", "is regular"),
        ("a*b*", "", "is regular"),
        ("{ a^n b^m | n >= 1, m is even }", "", "is regular"),
        ("{ a^n b^n | n <= 5 }", "", "is regular"),
        ("{ a^n c^n }", "", "`c`"),
        ("{ a^n b^n c }", "", "`c`"),
        ("{ a^n b^n | m > 0 }", "", "`m`"),
        (EQUAL, "accepts = ['aab']", "the key rejects `aab`"),
        (EQUAL, "bound = 2", "from 5 to 100"),
        (EQUAL, "solution = 'a^p b^{p+1}'", "the solution is wrong"),
        (&format!("{{ {}a^n }}", "(".repeat(5000)), "", "nesting"),
    ] {
        let run = set("ab", key, fields).nerode(&["check", "spec.toml"]);
        let output = run.stdout + &run.stderr;
        assert!(run.code != 0 && output.contains(phrase), "{key}: {output}");
    }
    for description in ["where length is prime", "where w is a palindrome", "where w in { a^n b^n }"] {
        let run = Scratch::new().nerode(&["info", description, "--alphabet", "ab"]);
        assert!(run.stderr.contains("may not be regular"), "{description}: {}", run.stderr);
    }
}
