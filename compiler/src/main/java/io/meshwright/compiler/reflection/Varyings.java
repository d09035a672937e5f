package io.meshwright.compiler.reflection;

import io.meshwright.compiler.layout.DataType;
import java.util.List;

/**
 * A vertex or per-primitive record, flattened. Both stages get the same list from the same record.
 *
 * @param type the record
 * @param members its scalars and vectors, depth first in order of declaration
 */
public record Varyings(DataType type, List<Varying> members) {
  /** Copies the list. */
  public Varyings {
    members = List.copyOf(members);
  }

  /** Returns the binary name of the record. */
  public String className() {
    return type.className();
  }

  /** Returns how many members have a role. */
  public int count(Varying.Role role) {
    return (int) members.stream().filter(member -> member.role() == role).count();
  }
}
