package io.meshwright.compiler.lift;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** An instruction, reached through one chain of calls. It is the same in every attempt to lift. */
record Site(AbstractInsnNode instruction, @Nullable Site caller) {}
