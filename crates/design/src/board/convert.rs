//! Between ideal lines and microstrip.

use stripmatch_microstrip::Section;
use stripmatch_rf::{Frequency, Length};

use super::Board;
use crate::engine::{Aim, Explorer, LeastSquares, Model, Optimiser};
use crate::ideal::IdealModel;
use crate::problem::EXACT_COST;
use crate::{IdealDesign, IdealLimits, IdealSection, Method, Problem};

const FALLBACK_ROUNDS: usize = 32;

impl Board {
    /// The strip with this line's impedance and electrical length at `reference`: the paper's route, blind
    /// to steps, loss and dispersion. An impedance that no strip has gets the nearest.
    pub fn direct(&self, line: IdealSection, reference: Frequency) -> Section {
        let width = self.drawn_width(line.impedance, reference);
        Section::new(width, self.line(width, reference).wavelength() * line.wavelengths)
    }

    /// The lossless line with this strip's impedance and electrical length at `reference`.
    pub fn ideal(&self, section: Section, reference: Frequency) -> IdealSection {
        let line = self.line(section.width, reference);
        IdealSection::new(line.impedance, section.length / line.wavelength())
    }

    /// Ideal lines between this board's feeds.
    pub fn ideal_design(&self, reference: Frequency, sections: Vec<IdealSection>) -> IdealDesign {
        let wavelengths =
            |length: Length| self.ideal(Section::new(self.feed_width, length), reference).wavelengths;
        IdealDesign {
            reference,
            sections,
            feed_wavelengths: [self.source_feed, self.load_feed].map(wavelengths),
        }
    }

    /// The ideal design behind a board: the nearest one that meets the goal as the board does, exactly if
    /// the goal is single frequencies. A board that misses the goal, or meets a band's where no ideal
    /// design nearby does, is converted as it is.
    pub fn nearest_ideal(&self, problem: &Problem, sections: &[Section]) -> IdealDesign {
        let lines = sections.iter().map(|section| self.ideal(*section, problem.lowest()));
        let converted = self.ideal_design(problem.lowest(), lines.collect());
        if !self.assess(problem, sections).goal_met() {
            return converted;
        }
        let mut limits = IdealLimits::new(sections.len());
        for line in &converted.sections {
            limits.min_impedance = limits.min_impedance.min(line.impedance);
            limits.max_impedance = limits.max_impedance.max(line.impedance);
            limits.max_wavelengths = limits.max_wavelengths.max(1.2 * line.wavelengths);
        }
        let model = IdealModel::new(problem, &limits, converted.feed_wavelengths);
        let origin = model.variables_of(&converted.sections);
        let mut x = origin.clone();
        if problem.has_bands() {
            let mut optimiser = Optimiser::default();
            model.clone().with_exchange(&mut x, 0.995, |model, x| {
                optimiser.improve(model, x, Aim::Change(&origin), Some(0.009), 40);
            });
            if !model.design(&x).assess(problem).goal_met() {
                return converted;
            }
        } else {
            x = nearest_exact(&model, origin);
        }
        model.design(&x)
    }
}

/// Least squares from `origin` usually lands on an exact match. A board that leans on its steps or its loss
/// can have none close by, and then the most alike that a short search finds stands in.
fn nearest_exact(model: &IdealModel, origin: Vec<f64>) -> Vec<f64> {
    let mut x = origin.clone();
    let cost = LeastSquares::default().polish(model, &mut x).cost(model.samples());
    if cost <= EXACT_COST || model.variables() < 2 * model.samples().len() {
        return x;
    }
    let profile = IdealModel::profile(&origin);
    let found = Explorer::new(model, Method::Hybrid, 0).advance(FALLBACK_ROUNDS).into_iter();
    let exact = found
        .filter(|candidate| candidate.cost <= EXACT_COST)
        .map(|candidate| (IdealModel::profile(&candidate.x).distance(&profile), candidate.x));
    exact.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(x, |(_, nearest)| nearest)
}

#[cfg(test)]
mod tests {
    use stripmatch_microstrip::{Microstrip, Substrate};
    use stripmatch_rf::{Decibels, Impedance, Load, Resistance};

    use super::*;
    use crate::Target;

    #[test]
    fn a_board_that_owes_its_band_to_loss_is_converted_as_it_is() {
        let band = Target::band(Frequency::ghz(1.0), Frequency::ghz(2.0), Decibels::db(10.0));
        let problem =
            Problem::new(Resistance::ohm(50.0), Load::Constant(Impedance::ohm(10.0, 0.0)), vec![band])
                .unwrap();
        let mut substrate = Substrate::new(4.5, Length::mm(1.6));
        substrate.loss_tangent = 0.1;
        let board = Board::new(Microstrip::new(substrate), &problem);
        let line = Section::new(Length::mm(3.0), Length::mm(300.0));
        assert!(board.assess(&problem, &[line]).goal_met());
        assert_eq!(board.nearest_ideal(&problem, &[line]).sections, [board.ideal(line, problem.lowest())]);
    }
}
