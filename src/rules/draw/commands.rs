//! The commands that run shaders or fixed-function texturing.

use crate::gl::{Call, Command};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    Draw,
    Dispatch,
}

impl Work {
    /// `None` for any other command, and for a call that has nothing to draw.
    #[inline]
    pub fn of(call: Call) -> Option<Self> {
        let (work, counts) = Self::with_counts(call.command.original())?;
        counts.iter().all(|&position| call.arguments[position] as u32 != 0).then_some(work)
    }

    pub const fn may_be_done_by(command: Command) -> bool {
        Self::with_counts(command.original()).is_some()
    }

    /// The numbers are the positions of the arguments that count vertices, instances, draws or groups.
    #[inline]
    const fn with_counts(command: Command) -> Option<(Self, &'static [usize])> {
        use Command as C;
        let counts: &[usize] = match command {
            C::glDispatchCompute | C::glDispatchComputeGroupSizeARB => return Some((Self::Dispatch, &[0, 1, 2])),
            C::glDispatchComputeIndirect => return Some((Self::Dispatch, &[])),
            C::glDrawElements | C::glDrawElementsBaseVertex | C::glDrawMeshTasksNV => &[1],
            C::glDrawArrays
            | C::glMultiDrawArraysIndirect
            | C::glMultiDrawArraysIndirectBindlessNV
            | C::glDrawTransformFeedbackInstanced => &[2],
            C::glDrawArraysInstanced | C::glDrawArraysInstancedBaseInstance => &[2, 3],
            C::glDrawElementsInstanced
            | C::glDrawElementsInstancedBaseInstance
            | C::glDrawElementsInstancedBaseVertex
            | C::glDrawElementsInstancedBaseVertexBaseInstance => &[1, 4],
            C::glDrawRangeElements
            | C::glDrawRangeElementsBaseVertex
            | C::glDrawTransformFeedbackStreamInstanced
            | C::glMultiDrawArrays
            | C::glMultiModeDrawArraysIBM
            | C::glMultiDrawElementsIndirect
            | C::glMultiDrawElementsIndirectBindlessNV => &[3],
            C::glMultiDrawElements | C::glMultiDrawElementsBaseVertex | C::glMultiModeDrawElementsIBM => &[4],
            C::glDrawArraysIndirect
            | C::glDrawElementsIndirect
            | C::glMultiDrawArraysIndirectCount
            | C::glMultiDrawElementsIndirectCount
            | C::glMultiDrawArraysIndirectBindlessCountNV
            | C::glMultiDrawElementsIndirectBindlessCountNV
            | C::glDrawMeshTasksIndirectNV
            | C::glMultiDrawMeshTasksIndirectNV
            | C::glMultiDrawMeshTasksIndirectCountNV
            | C::glDrawTransformFeedback
            | C::glDrawTransformFeedbackStream
            | C::glBegin
            | C::glEvalMesh1
            | C::glEvalMesh2
            | C::glRectd
            | C::glRectdv
            | C::glRectf
            | C::glRectfv
            | C::glRecti
            | C::glRectiv
            | C::glRects
            | C::glRectsv
            | C::glDrawTexfOES
            | C::glDrawTexfvOES
            | C::glDrawTexiOES
            | C::glDrawTexivOES
            | C::glDrawTexsOES
            | C::glDrawTexsvOES
            | C::glDrawTexxOES
            | C::glDrawTexxvOES => &[],
            _ => return None,
        };
        Some((Self::Draw, counts))
    }
}
