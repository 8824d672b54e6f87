//! Runs edits and nested transactions beside the model.

use succinct_ett::{Edit, Graph, LabeledForest, Sum, Transaction};

use super::case::{EditCase, EditOp};
use super::model::IdModel;
use super::subject::{Subject, follow};

pub fn check_edits(case: &EditCase) {
    if case.is_graph { check::<Graph<Sum>>(case) } else { check::<LabeledForest<Sum>>(case) }
}

fn check<F: Subject>(case: &EditCase) {
    let mut subject = F::grown(case.bound, case.shape, case.vertices);
    let (mut model, mut ops) = (subject.observed(), case.ops.iter());
    while ops.len() > 0 {
        run(subject.begin(), &mut model, &mut ops);
        assert_eq!(subject.observed(), model);
    }
}

/// Runs operations up to the one that ends this transaction. If they run out first, it is dropped.
fn run<F: Subject>(mut transaction: Transaction<F>, model: &mut IdModel, ops: &mut std::slice::Iter<EditOp>) {
    let at_start = model.clone();
    while let Some(&op) = ops.next() {
        match op {
            EditOp::Apply(requests) => requests
                .into_iter()
                .for_each(|request| _ = apply(&mut transaction, request.edit(model), model)),
            EditOp::UndoAndRedo(request) => {
                let before = model.clone();
                if let Some(undo) = apply(&mut transaction, request.edit(model), model) {
                    let after = model.clone();
                    let redo = apply(&mut transaction, undo, model).expect("an inverse applies");
                    assert_eq!(*model, before, "{undo:?} undoes {request:?}");
                    apply(&mut transaction, redo, model).expect("the inverse of an inverse applies");
                    assert_eq!(*model, after, "{redo:?} redoes {request:?}");
                }
            }
            EditOp::Begin => run(transaction.begin(), model, ops),
            EditOp::Commit => return transaction.commit(),
            EditOp::Rollback => break,
        }
        assert_eq!(transaction.observed(), *model);
    }
    *model = at_start;
}

/// Returns the inverse, unless the edit is refused.
pub fn apply<F: Subject>(
    transaction: &mut Transaction<F>,
    edit: Edit<i64>,
    model: &mut IdModel,
) -> Option<Edit<i64>> {
    let outcome = transaction.apply(edit);
    follow(model, edit, outcome, &**transaction);
    outcome.ok()
}
