//! The LaTeX commands and environments that are understood.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    /// Stands for this text.
    Sign(&'static str),
    /// Stands for nothing, and neither do the braces of the group that it is in or before.
    Font,
    /// Stands for nothing, and neither do so many arguments. The braces of one more are dropped.
    Skip(usize),
    /// Its argument stands between these.
    Wrap(&'static str, &'static str),
    /// `\left` and `\right`, which take a `.` for no bracket.
    Delimiter,
    /// Opens an item of a list, and may take its label in square brackets.
    Item,
    /// `\renewcommand`, which stands for nothing if it only sets a table's spacing.
    Setting,
    /// `\multicolumn` and `\multirow`, which stand for their third argument.
    Spanning,
    /// The corner of a table, whose two arguments head the rows and the columns.
    Corner,
    /// Stands for its argument, and takes a remark as a script.
    Brace,
    /// Takes text as it is, between two like signs.
    Verbatim,
    /// Ends the heading of a long table's first page. The one for later pages follows.
    FirstHead,
    /// Its argument is a title of this level. A caption has none.
    Title(Option<u8>),
    /// Crosses its argument out.
    Strike,
    /// Shows the file that its argument names.
    Graphic,
    Begin,
    End,
}

use Command::*;

const COMMANDS: &[(Command, &str)] = &[
    (
        Sign("ε"),
        "varepsilon eps emptystring emptystr emptyword veps vareps textepsilon upepsilon upvarepsilon",
    ),
    (Sign("ϵ"), "epsilon"),
    (Sign("λ"), "lambda textlambda"),
    (Sign("Λ"), "Lambda"),
    (Sign("∅"), "emptyset varnothing empty O"),
    (Sign("φ"), "phi varphi Phi"),
    (Sign("Σ"), "Sigma sum varSigma"),
    (Sign("δ"), "delta partial"),
    (Sign("Δ"), "Delta"),
    (Sign("α"), "alpha"),
    (Sign("β"), "beta"),
    (Sign("γ"), "gamma"),
    (Sign("σ"), "sigma"),
    (Sign("→"), "to rightarrow longrightarrow rarr mapsto longmapsto textrightarrow"),
    (Sign("←"), "leftarrow gets larr"),
    (Sign("↔"), "leftrightarrow"),
    (Sign("⇒"), "Rightarrow Longrightarrow implies rArr"),
    (Sign("⇔"), "Leftrightarrow Longleftrightarrow iff"),
    (Sign("*"), "ast star textasteriskcentered"),
    (Sign("|"), "mid vert vline textbar lvert rvert"),
    (Sign("∪"), "cup bigcup union"),
    (Sign("∩"), "cap bigcap"),
    (Sign("∨"), "vee lor"),
    (Sign("∧"), "wedge land"),
    (Sign("¬"), "neg lnot"),
    (Sign("~"), "sim textasciitilde"),
    (Sign("^"), "textasciicircum"),
    (Sign("∖"), "setminus backslash smallsetminus"),
    (Sign("·"), "cdot circ bullet centerdot"),
    (Sign("…"), "dots ldots cdots dotsc dotsb vdots ddots"),
    (Sign("×"), "times"),
    (Sign("∈"), "in"),
    (Sign("∉"), "notin"),
    (Sign("⊆"), "subseteq subset"),
    (Sign("⊢"), "vdash"),
    (Sign("≥"), "ge geq geqslant"),
    (Sign("≤"), "le leq leqslant"),
    (Sign("≠"), "ne neq"),
    (Sign("≡"), "equiv cong simeq"),
    (Sign(":="), "coloneqq"),
    (Sign("'"), "prime"),
    (Sign(":"), "colon"),
    (Sign("{"), "lbrace"),
    (Sign("}"), "rbrace"),
    (Sign("["), "lbrack"),
    (Sign("]"), "rbrack"),
    (Sign("<"), "langle lt textless"),
    (Sign(">"), "rangle gt textgreater"),
    (Sign("␣"), "textvisiblespace"),
    (Sign(" "), "quad qquad enspace thinspace space hfill indent hskip labelsep xspace"),
    (Sign("\n"), "newline par cr linebreak"),
    (Sign("∴"), "therefore"),
    (Sign(""), "qed qedhere blacksquare checkmark"),
    (Sign(""), "big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr bigm middle"),
    (Sign(""), "hline toprule midrule bottomrule endhead endfoot endlastfoot addlinespace nonumber notag"),
    (Sign(""), "noindent centering raggedright raggedleft smallskip medskip bigskip vfill hrule hrulefill"),
    (Sign(""), "newpage clearpage pagebreak maketitle tableofcontents tightlist phantomsection leavevmode"),
    (Sign(""), "strut mathstrut relax protect ignorespaces allowbreak"),
    (Item, "item"),
    (Setting, "renewcommand"),
    (Spanning, "multicolumn multirow"),
    (Corner, "diagbox backslashbox slashbox"),
    (Brace, "underbrace overbrace"),
    (Verbatim, "verb lstinline"),
    (FirstHead, "endfirsthead"),
    (Title(None), "caption"),
    (Title(Some(1)), "chapter"),
    (Title(Some(2)), "section"),
    (Title(Some(3)), "subsection"),
    (Title(Some(4)), "subsubsection"),
    (Title(Some(5)), "paragraph subparagraph"),
    (Strike, "sout st xout cancel bcancel xcancel"),
    (Graphic, "includegraphics includepdf includesvg input include verbatiminput lstinputlisting"),
    (Delimiter, "left right"),
    (
        Font,
        "text textrm textbf textit texttt textsf textsc textup textsl textnormal emph underline uline alert",
    ),
    (
        Font,
        "mbox hbox fbox framebox makebox boxed centerline shortstack substack makecell smash rlap llap clap",
    ),
    (Font, "mathrm mathbf mathit mathtt mathsf mathcal mathbb mathscr mathfrak mathnormal boldsymbol bm pmb"),
    (Font, "operatorname ensuremath mathbin mathrel mathord mathclap pandocbounded"),
    (Font, "tt bf it rm sf sc sl em ttfamily sffamily rmfamily bfseries itshape scshape normalfont boldmath"),
    (Font, "displaystyle textstyle scriptstyle scriptscriptstyle"),
    (Font, "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge"),
    // The usual names for a course's own font for symbols, whose preamble is seldom handed in.
    (Font, "sym symb str lit code"),
    (
        Skip(1),
        "hspace vspace label tag cline cmidrule hhline noalign rowcolor cellcolor documentclass usepackage",
    ),
    (
        Skip(1),
        "color textcolor colorbox phantom vphantom hphantom scalebox rotatebox raisebox parbox adjustbox",
    ),
    (Skip(1), "hypertarget href pagestyle thispagestyle pagenumbering usetikzlibrary title author date"),
    (Skip(2), "setlength addtolength resizebox rule"),
    (Skip(3), "addcontentsline"),
    (Wrap("¬(", ")"), "overline bar"),
    (Wrap("--", "→"), "xrightarrow"),
    (Wrap("^{", "}"), "textsuperscript"),
    (Wrap("_{", "}"), "textsubscript"),
    (Wrap(" (", ")"), "footnote"),
    (Begin, "begin"),
    (End, "end"),
];

/// `name` is without its backslash.
pub fn command(name: &str) -> Option<Command> {
    static BY_NAME: LazyLock<FxHashMap<&str, Command>> = LazyLock::new(|| {
        COMMANDS
            .iter()
            .flat_map(|&(command, names)| names.split(' ').map(move |name| (name, command)))
            .collect()
    });
    BY_NAME.get(name).copied()
}

#[derive(Clone, Copy, PartialEq)]
pub enum Environment {
    /// Holds rows, after a specification of its columns if it has one.
    Rows {
        has_columns: bool,
    },
    /// Its content is mathematics.
    Display,
    /// Only lays its content out, after an option and so many arguments.
    Layout(usize),
    /// The same with no option, so a bracket after it is content.
    Plain,
    List {
        is_numbered: bool,
    },
    Verbatim,
    Drawing,
}

const ENVIRONMENTS: &[(Environment, &str)] = &[
    (Environment::Rows { has_columns: true }, "tabular array longtable tabularx"),
    (Environment::Rows { has_columns: false }, "matrix pmatrix bmatrix"),
    (Environment::Display, "align aligned flalign equation gather gathered multline eqnarray split cases"),
    (Environment::Display, "math displaymath dmath"),
    (Environment::Layout(0), "figure table solution answer"),
    (Environment::Plain, "document center flushleft flushright quote"),
    (Environment::Layout(1), "minipage subfigure multicols adjustbox spacing"),
    (Environment::Layout(2), "wrapfigure"),
    (
        Environment::List { is_numbered: true },
        "enumerate compactenum inparaenum questions parts subparts tasks",
    ),
    (Environment::List { is_numbered: false }, "itemize compactitem description trivlist"),
    (Environment::Verbatim, "verbatim Verbatim lstlisting minted"),
    (Environment::Drawing, "tikzpicture"),
];

/// A starred name is the same environment.
pub fn environment(name: &str) -> Option<Environment> {
    let name = name.trim_end_matches('*');
    ENVIRONMENTS.iter().find(|(_, names)| names.split(' ').any(|known| known == name)).map(|entry| entry.0)
}
