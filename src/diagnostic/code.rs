//! Every kind of message. Scripts match on the names, so none may change or go.

use std::fmt;

macro_rules! codes {
    ($($variant:ident, $name:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Code { $($variant),* }

        impl Code {
            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name),* }
            }
        }
    };
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Tests spell a code as a script would.
#[cfg(test)]
impl PartialEq<&str> for Code {
    fn eq(&self, name: &&str) -> bool {
        self.name() == *name
    }
}

codes! {
    AddedByHand, "added-by-hand";
    AlphabetAssumed, "alphabet-assumed";
    Ambiguous, "ambiguous";
    AmbiguousBraces, "ambiguous-braces";
    AmbiguousBrackets, "ambiguous-brackets";
    AmbiguousDot, "ambiguous-dot";
    AmbiguousLabel, "ambiguous-label";
    AmbiguousLetter, "ambiguous-letter";
    AmbiguousPower, "ambiguous-power";
    AmbiguousRemark, "ambiguous-remark";
    AssumedAccepting, "assumed-accepting";
    AssumedMarks, "assumed-marks";
    AssumedStart, "assumed-start";
    BackwardRange, "backward-range";
    BadExponent, "bad-exponent";
    BadGrammar, "bad-grammar";
    BadValue, "bad-value";
    BeyondJflap, "beyond-jflap";
    BorrowedOperator, "borrowed-operator";
    BracesAsCount, "braces-as-count";
    BrokenArchive, "broken-archive";
    BrokenRow, "broken-row";
    CannotRead, "cannot-read";
    CannotWrite, "cannot-write";
    ChainsApart, "chains-apart";
    CommaAsUnion, "comma-as-union";
    Contradiction, "contradiction";
    Correction, "correction";
    Counterexample, "counterexample";
    DamagedBundle, "damaged-bundle";
    DashAsRange, "dash-as-range";
    DescriptionSyntax, "description-syntax";
    DocumentDamaged, "document-damaged";
    DotAsAny, "dot-as-any";
    DotSyntax, "dot-syntax";
    DotySyntax, "doty-syntax";
    DoubtfulPlus, "doubtful-plus";
    DoubtfulStudent, "doubtful-student";
    DuplicateEntry, "duplicate-entry";
    DuplicateId, "duplicate-id";
    DuplicateOverride, "duplicate-override";
    EarlierAttempt, "earlier-attempt";
    Ellipsis, "ellipsis";
    EmptyAlternative, "empty-alternative";
    EmptyAnswer, "empty-answer";
    EmptyFile, "empty-file";
    EmptyRoster, "empty-roster";
    Encrypted, "encrypted";
    ExampleContradictsKey, "example-contradicts-key";
    ExitArrow, "exit-arrow";
    FalseStart, "false-start";
    FalseStep, "false-step";
    FirstLineLeftOut, "first-line-left-out";
    ForeignSymbol, "foreign-symbol";
    FullStop, "full-stop";
    GradebookColumn, "gradebook-column";
    ImpossibleRule, "impossible-rule";
    InLanguage, "in-language";
    IncompleteOverride, "incomplete-override";
    Indistinguishable, "indistinguishable";
    InternalError, "internal-error";
    JflapDamaged, "jflap-damaged";
    JflapKind, "jflap-kind";
    JoinedStates, "joined-states";
    KeyIsEmpty, "key-is-empty";
    KeyIsEverything, "key-is-everything";
    KeysDisagree, "keys-disagree";
    LabelNotLiteral, "label-not-literal";
    LargeAnswer, "large-answer";
    LateDefault, "late-default";
    Leap, "leap";
    LetterAsEpsilon, "letter-as-epsilon";
    LetterAsSymbol, "letter-as-symbol";
    LetterAssumed, "letter-assumed";
    LongExponent, "long-exponent";
    LongSymbol, "long-symbol";
    MisplacedField, "misplaced-field";
    MissedMerge, "missed-merge";
    MissingExpression, "missing-expression";
    MissingField, "missing-field";
    MissingOperand, "missing-operand";
    MissingRow, "missing-row";
    MissingWord, "missing-word";
    MixedEncoding, "mixed-encoding";
    ModBindsTightly, "mod-binds-tightly";
    MoreFaults, "more-faults";
    NameAndHeadingDiffer, "name-and-heading-differ";
    NeedsAlphabet, "needs-alphabet";
    NextIdentity, "next-identity";
    NextLine, "next-line";
    NoAccepting, "no-accepting";
    NoAlphabet, "no-alphabet";
    NoAutomaton, "no-automaton";
    NoConvention, "no-convention";
    NoModelAnswer, "no-model-answer";
    NoMoves, "no-moves";
    NoProblems, "no-problems";
    NoPrompt, "no-prompt";
    NoRow, "no-row";
    NoStart, "no-start";
    NoStudents, "no-students";
    NoSuchFile, "no-such-file";
    NoThreads, "no-threads";
    NoValue, "no-value";
    NoWitness, "no-witness";
    NoWord, "no-word";
    NoWorking, "no-working";
    NotAMachine, "not-a-machine";
    NotAWitness, "not-a-witness";
    NotComplete, "not-complete";
    NotCsv, "not-csv";
    NotDeterministic, "not-deterministic";
    NotFiniteAutomaton, "not-finite-automaton";
    NotInLanguage, "not-in-language";
    NotLazy, "not-lazy";
    NotLinear, "not-linear";
    NotMachineReadable, "not-machine-readable";
    NotMinimal, "not-minimal";
    NotNamedBySets, "not-named-by-sets";
    NotText, "not-text";
    NotUsed, "not-used";
    NumberOrHeading, "number-or-heading";
    NumberTooLarge, "number-too-large";
    OneSet, "one-set";
    OneStep, "one-step";
    OneStudent, "one-student";
    OperatorNotAllowed, "operator-not-allowed";
    OtherLanguage, "other-language";
    OtherStates, "other-states";
    OutputBusy, "output-busy";
    OutputFailed, "output-failed";
    OutputInTheWay, "output-in-the-way";
    OutputPath, "output-path";
    OverrideOutdated, "override-outdated";
    OverrideUnchecked, "override-unchecked";
    PastLimit, "past-limit";
    Picture, "picture";
    PictureInAnswer, "picture-in-answer";
    PlusAmbiguous, "plus-ambiguous";
    PlusReadOtherwise, "plus-read-otherwise";
    PowerSyntax, "power-syntax";
    PromptSkipped, "prompt-skipped";
    Prose, "prose";
    ProseSkipped, "prose-skipped";
    PumpingBound, "pumping-bound";
    PumpingDoubt, "pumping-doubt";
    PumpingException, "pumping-exception";
    PumpingHint, "pumping-hint";
    RaggedRow, "ragged-row";
    RangeWithinAlphabet, "range-within-alphabet";
    Reachable, "reachable";
    Receipt, "receipt";
    RecursiveDefinition, "recursive-definition";
    RegularKey, "regular-key";
    RepeatedColumn, "repeated-column";
    RepeatedRow, "repeated-row";
    RepeatedStudent, "repeated-student";
    RosterColumns, "roster-columns";
    RosterNeeded, "roster-needed";
    RoundedId, "rounded-id";
    SameId, "same-id";
    SaveDamaged, "save-damaged";
    SecondExpression, "second-expression";
    SeveralAutomata, "several-automata";
    SeveralExponents, "several-exponents";
    SeveralMachines, "several-machines";
    SeveralStarts, "several-starts";
    SeveralWords, "several-words";
    SideEquation, "side-equation";
    SidesDiffer, "sides-differ";
    SidesEqual, "sides-equal";
    SignAsEpsilon, "sign-as-epsilon";
    SignNotSymbol, "sign-not-symbol";
    SkippedText, "skipped-text";
    StartsElsewhere, "starts-elsewhere";
    Step, "step";
    StepInProse, "step-in-prose";
    StopsShort, "stops-short";
    StrayFile, "stray-file";
    StrayMove, "stray-move";
    StruckOut, "struck-out";
    StudentComment, "student-comment";
    StudentCopy, "student-copy";
    Suffixes, "suffixes";
    SymbolLast, "symbol-last";
    TargetDiffers, "target-differs";
    TikzSyntax, "tikz-syntax";
    TikzUnsupported, "tikz-unsupported";
    TomlSyntax, "toml-syntax";
    TooFewWords, "too-few-words";
    TooManyStates, "too-many-states";
    TwoAnswers, "two-answers";
    UnboundedDescription, "unbounded-description";
    UnclearClaim, "unclear-claim";
    UnclearClasses, "unclear-classes";
    UnclearDrawing, "unclear-drawing";
    UnclearLabel, "unclear-label";
    UnclearList, "unclear-list";
    UnclearWitness, "unclear-witness";
    UnclosedBracket, "unclosed-bracket";
    UnexpectedCharacter, "unexpected-character";
    UnfitBinary, "unfit-binary";
    UnknownColumn, "unknown-column";
    UnknownEscape, "unknown-escape";
    UnknownExercise, "unknown-exercise";
    UnknownField, "unknown-field";
    UnknownFormat, "unknown-format";
    UnknownGradebook, "unknown-gradebook";
    UnknownHeading, "unknown-heading";
    UnknownLetter, "unknown-letter";
    UnknownProblem, "unknown-problem";
    UnknownState, "unknown-state";
    UnknownStudent, "unknown-student";
    UnknownSymbol, "unknown-symbol";
    UnknownValue, "unknown-value";
    UnknownVariant, "unknown-variant";
    UnlabelledArrow, "unlabelled-arrow";
    UnmatchedBracket, "unmatched-bracket";
    Unmeasured, "unmeasured";
    UnplacedText, "unplaced-text";
    UnreachableRow, "unreachable-row";
    UnreadStep, "unread-step";
    UnreadableCell, "unreadable-cell";
    UnreadableLine, "unreadable-line";
    UnreadableTable, "unreadable-table";
    UnsafeLink, "unsafe-link";
    UnsafePath, "unsafe-path";
    UnsoundAssignment, "unsound-assignment";
    UnsupportedArchive, "unsupported-archive";
    UnsupportedConstruct, "unsupported-construct";
    UnusedSymbol, "unused-symbol";
    UnusedValue, "unused-value";
    Unwritable, "unwritable";
    Usage, "usage";
    ValueNotInPrompt, "value-not-in-prompt";
    VariableWithoutRules, "variable-without-rules";
    VariantsAlike, "variants-alike";
    VariantsNeedRoster, "variants-need-roster";
    VariantsUneven, "variants-uneven";
    VariantsUnsupported, "variants-unsupported";
    WebLink, "web-link";
    WordAsSymbols, "word-as-symbols";
    WordCanBePumped, "word-can-be-pumped";
    WordNotInLanguage, "word-not-in-language";
    WordTooLong, "word-too-long";
    WordTooShort, "word-too-short";
    WrongAcceptance, "wrong-acceptance";
    WrongExponent, "wrong-exponent";
    WrongKind, "wrong-kind";
    WrongLinearity, "wrong-linearity";
    WrongMerge, "wrong-merge";
    WrongMove, "wrong-move";
    WrongSolution, "wrong-solution";
    WrongStart, "wrong-start";
}
