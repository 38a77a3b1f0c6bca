//! The times of several runs over the same cases, and the ratios between them.

use crate::{Codec, Kind, Label, Operation, Role, Workload};

pub struct Runs {
    pub(crate) labels: Vec<Label>,
    /// For each run, the time in nanoseconds of one call of each case.
    pub(crate) times: Vec<Vec<f64>>,
}

/// How many times as fast as a rival our code was.
pub(crate) struct Ratio {
    /// The median of the runs' ratios.
    pub median: f64,
    /// How far the farthest run's ratio is from the median, as a fraction of it; `None` for one run.
    pub spread: Option<f64>,
    pub rival: &'static str,
}

/// The part of the report that a workload belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    /// The four shapes, each in two layouts.
    Shapes,
    /// The four shapes in serde's bytes.
    Lenient,
    Tuned,
    Ordinary,
    /// The workloads in DAG-CBOR.
    Dag,
}

impl Part {
    pub(crate) const ALL: [Self; 5] = [Self::Shapes, Self::Lenient, Self::Tuned, Self::Ordinary, Self::Dag];

    fn of(workload: &Workload) -> Self {
        match (workload.kind, workload.name.rsplit_once('-')) {
            (Kind::Ordinary, _) => Self::Ordinary,
            (_, Some(("dag", _))) => Self::Dag,
            (_, Some((_, "keys" | "array"))) => Self::Shapes,
            (_, Some((_, "serde"))) => Self::Lenient,
            _ => Self::Tuned,
        }
    }
}

impl Runs {
    /// The workloads of `part` that were measured, in the order of the cases.
    pub(crate) fn workloads(&self, part: Part) -> Vec<&'static Workload> {
        let mut workloads: Vec<_> = self.labels.iter().map(|label| label.workload).collect();
        workloads.retain(|workload| Part::of(workload) == part);
        workloads.dedup_by_key(|workload| workload.name);
        workloads
    }

    /// The median time of the fastest case among the codecs that `among` accepts.
    pub(crate) fn time(
        &self,
        workload: &Workload,
        operation: Operation,
        among: impl Fn(&Codec) -> bool,
    ) -> Option<f64> {
        self.fastest(workload, operation, among).map(|case| self.median_time(case))
    }

    /// The ratio to the fastest of `rivals`. Each run's two times are divided before the median is taken,
    /// so that the machine's drift between runs cancels.
    pub(crate) fn ratio(
        &self,
        workload: &Workload,
        operation: Operation,
        rivals: impl Fn(&Codec) -> bool,
    ) -> Option<Ratio> {
        self.ratio_of(is_derived, workload, operation, rivals)
    }

    /// The same for the row that `subject` accepts, in place of the derived code.
    pub(crate) fn ratio_of(
        &self,
        subject: impl Fn(&Codec) -> bool,
        workload: &Workload,
        operation: Operation,
        rivals: impl Fn(&Codec) -> bool,
    ) -> Option<Ratio> {
        let ours = self.fastest(workload, operation, subject)?;
        let rival = self.fastest(workload, operation, rivals)?;
        let ratios = || self.times.iter().map(|run| run[rival] / run[ours]);
        let median = median(ratios().collect());
        let spread = ratios().map(|ratio| (ratio / median - 1.0).abs()).fold(0.0, f64::max);
        let spread = (self.times.len() > 1).then_some(spread);
        Some(Ratio { median, spread, rival: self.labels[rival].codec.name })
    }

    fn fastest(
        &self,
        workload: &Workload,
        operation: Operation,
        among: impl Fn(&Codec) -> bool,
    ) -> Option<usize> {
        (0..self.labels.len())
            .filter(|&case| self.labels[case].is(workload, operation) && among(&self.labels[case].codec))
            .min_by(|&a, &b| self.median_time(a).total_cmp(&self.median_time(b)))
    }

    fn median_time(&self, case: usize) -> f64 {
        median(self.times.iter().map(|run| run[case]).collect())
    }
}

pub(crate) fn is_derived(codec: &Codec) -> bool {
    codec.role == Role::Derived
}

/// Of an even number, the mean of the middle two, which favours neither side of a ratio.
pub(crate) fn median(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(f64::total_cmp);
    f64::midpoint(numbers[(numbers.len() - 1) / 2], numbers[numbers.len() / 2])
}
