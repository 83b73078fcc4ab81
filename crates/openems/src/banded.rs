//! Linear systems whose entries lie near the diagonal.

/// A square matrix stored by diagonals. A lattice of n by m nodes solves in n m^3 operations this way,
/// against (n m)^3 as a dense matrix.
pub(crate) struct Banded {
    size: usize,
    reach: usize,
    entries: Vec<f64>,
}

impl Banded {
    /// All zeros, with room for entries up to `reach` columns from the diagonal.
    pub fn new(size: usize, reach: usize) -> Self {
        Self { size, reach, entries: vec![0.0; size * (2 * reach + 1)] }
    }

    /// All zeros, with room for every entry.
    pub fn full(size: usize) -> Self {
        Self::new(size, size)
    }

    fn index(&self, row: usize, column: usize) -> usize {
        row * 2 * self.reach + self.reach + column
    }

    pub fn add(&mut self, row: usize, column: usize, value: f64) {
        let index = self.index(row, column);
        self.entries[index] += value;
    }

    /// Gaussian elimination without pivoting, which suits the positive definite systems solved here.
    /// A singular system gives values that are not finite.
    pub fn solve(mut self, mut values: Vec<f64>) -> Vec<f64> {
        for pivot in 0..self.size {
            let end = (pivot + self.reach + 1).min(self.size);
            let pivot_at = self.index(pivot, pivot);
            for row in pivot + 1..end {
                let row_at = self.index(row, pivot);
                let (above, below) = self.entries.split_at_mut(row_at);
                let factor = below[0] / above[pivot_at];
                for (entry, upper) in below.iter_mut().zip(&above[pivot_at..pivot_at + end - pivot]) {
                    *entry -= factor * upper;
                }
                values[row] -= factor * values[pivot];
            }
        }
        for row in (0..self.size).rev() {
            let columns = row + 1..(row + self.reach + 1).min(self.size);
            let known: f64 =
                columns.map(|column| self.entries[self.index(row, column)] * values[column]).sum();
            values[row] = (values[row] - known) / self.entries[self.index(row, row)];
        }
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_equal_resistors_divides_a_voltage_evenly() {
        let mut chain = Banded::new(4, 1);
        for node in 0..4 {
            chain.add(node, node, 2.0);
            if node > 0 {
                chain.add(node, node - 1, -1.0);
                chain.add(node - 1, node, -1.0);
            }
        }
        for (found, expected) in chain.solve(vec![0.0, 0.0, 0.0, 5.0]).iter().zip([1.0, 2.0, 3.0, 4.0]) {
            assert!((found - expected).abs() < 1e-12);
        }
    }
}
