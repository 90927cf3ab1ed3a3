package lampi.runtime.routine;

/** A part of a fiber's stack: one frame, or many packed together. */
sealed interface StackSegment permits Frame, PackedFrames {}
