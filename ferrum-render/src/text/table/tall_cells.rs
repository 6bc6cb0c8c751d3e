//! Cells that span rows, which push the cells below them along.

use super::{Cell, MAX_SPAN, Table};

impl Table {
    /// Puts an empty cell in each place that a tall one covers.
    #[cold]
    pub(super) fn fill_under_tall_cells(&mut self) {
        let mut cells = std::mem::take(&mut self.cells).into_iter().enumerate().peekable();
        let mut tall = self.tall_cells.iter().peekable();
        // For each column, the first row in which it is free. Bounding the columns keeps this linear.
        let mut free_from = [0; MAX_SPAN];
        for (row, end) in self.row_ends.iter_mut().enumerate() {
            let mut column = 0;
            while let Some((index, cell)) = cells.next_if(|(index, _)| index < end) {
                while free_from.get(column).is_some_and(|free| *free > row) {
                    self.cells.push(Cell { span: 1, ..Cell::default() });
                    column += 1;
                }
                if let Some((_, rows)) = tall.next_if(|(tall, _)| *tall == index) {
                    let covered = free_from.iter_mut().skip(column).take(cell.span);
                    covered.for_each(|free| *free = row + usize::from(*rows));
                }
                column += cell.span;
                self.cells.push(cell);
            }
            *end = self.cells.len();
        }
    }
}
