//! The settings that an error can point to as its cure.

/// Something that the caller chooses, and that would cure an [`Error`](crate::Error).
///
/// The library knows no flags and no menus. [`Host::spell`](crate::Host::spell) gives each front's
/// own name for a setting, and the error's text uses that.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The limit on steps.
    MaxSteps,
    /// The limit on steps with more than one processor.
    MaxParallelSteps,
    /// The limit on work.
    MaxWork,
    /// The limit on cells.
    MaxCells,
    /// The limit on processors.
    MaxProcessors,
    /// The limit on calls within calls.
    MaxDepth,
    /// The size n.
    N,
    /// The size or parameter with this name.
    Constant(String),
    /// The sizes and parameters as a whole.
    Constants,
    /// An input's data. The value is the input's name.
    Input,
    /// The columns to read from the file of the input with this name, or from the only file.
    Column(String),
    /// The [`InputFormat`](crate::InputFormat) of the file of the input with this name, or of the only file.
    Reading(String),
    /// What round brackets hold in a word: letters, or the points of cycles.
    Brackets,
    /// The choice among the built-in programs.
    BuiltIn,
    /// The sizes of a sweep.
    Sizes,
    /// The saved sweeps to merge.
    Merge,
    /// The form in which a result is saved.
    Format,
    /// Recording each step.
    Trace,
    /// The bound on a graded count, as a multiple of the reference's.
    MaxRatio,
    /// The algorithm, where a case study has several.
    Method,
    /// The number of points that a word permutes.
    Points,
    /// The limit on the relations applied to a word.
    MaxRelations,
    /// The limit on the accesses of a search for blocks.
    MaxAccesses,
    /// The limit on the edges of a network whose diameter is sought.
    MaxEdges,
}

impl Setting {
    /// The name by which a Rust caller knows it.
    pub(crate) fn in_rust(&self, value: Option<&str>) -> String {
        let argument = value.unwrap_or("…");
        let name = match self {
            Self::N => return format!("Settings::n({argument})"),
            Self::Constant(name) => return format!("Settings::set({name:?}, {argument})"),
            Self::Input => {
                return value.map_or("Settings::input".to_owned(), |name| {
                    format!("Settings::input({name:?}, …)")
                });
            }
            Self::Column(_) => return format!("InputText::columns({argument:?})"),
            Self::Reading(_) => return format!("InputText::format({argument:?}.parse()?)"),
            Self::Brackets => "brackets",
            Self::MaxSteps => "Limits::steps",
            Self::MaxParallelSteps => "Limits::parallel_steps",
            Self::MaxWork => "Limits::work",
            Self::MaxCells => "Limits::cells",
            Self::MaxProcessors => "Limits::processors",
            Self::MaxDepth => "Limits::depth",
            Self::BuiltIn => "Program::built_in_names",
            Self::Constants => "Settings::set",
            Self::Merge => "merge",
            Self::Format => "format",
            Self::Trace => "trace",
            Self::Sizes => "SweepPlan::sizes",
            Self::MaxRatio => "Exam::max_ratio",
            Self::Points => "n",
            Self::Method => "method",
            Self::MaxRelations => "max_steps",
            Self::MaxAccesses => "max_accesses",
            Self::MaxEdges => "max_edges",
        };
        value.map_or(name.to_owned(), |value| format!("{name} = {value}"))
    }
}
