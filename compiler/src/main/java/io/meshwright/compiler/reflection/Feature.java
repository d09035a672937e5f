package io.meshwright.compiler.reflection;

/** An optional Vulkan feature that a shader's code needs. */
public enum Feature {
  INT64("shaderInt64"),
  FLOAT64("shaderFloat64"),
  STORAGE_8BIT("storageBuffer8BitAccess"),
  STORAGE_16BIT("storageBuffer16BitAccess"),
  UNIFORM_8BIT("uniformAndStorageBuffer8BitAccess"),
  UNIFORM_16BIT("uniformAndStorageBuffer16BitAccess"),
  PUSH_8BIT("storagePushConstant8"),
  PUSH_16BIT("storagePushConstant16"),
  FRAGMENT_STORES("fragmentStoresAndAtomics");

  private final String vulkanName;

  Feature(String vulkanName) {
    this.vulkanName = vulkanName;
  }

  /** Returns the name of the member of Vulkan's feature structures. */
  public String vulkanName() {
    return vulkanName;
  }
}
