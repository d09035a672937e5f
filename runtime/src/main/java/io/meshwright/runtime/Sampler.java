package io.meshwright.runtime;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** How a texture is sampled. It is immutable; start from {@link #LINEAR} or {@link #NEAREST}. */
public final class Sampler {
  /** Blends texels and levels, and repeats. */
  public static final Sampler LINEAR =
      new Sampler(
          Filter.LINEAR, Filter.LINEAR, Filter.LINEAR, AddressMode.REPEAT, AddressMode.REPEAT);

  /** Takes the nearest texel of the nearest level, and repeats. */
  public static final Sampler NEAREST =
      new Sampler(
          Filter.NEAREST, Filter.NEAREST, Filter.NEAREST, AddressMode.REPEAT, AddressMode.REPEAT);

  private final Filter magFilter;
  private final Filter minFilter;
  private final Filter mipmapFilter;
  private final AddressMode addressU;
  private final AddressMode addressV;

  private Sampler(
      Filter magFilter,
      Filter minFilter,
      Filter mipmapFilter,
      AddressMode addressU,
      AddressMode addressV) {
    this.magFilter = requireNonNull(magFilter, "magFilter");
    this.minFilter = requireNonNull(minFilter, "minFilter");
    this.mipmapFilter = requireNonNull(mipmapFilter, "mipmapFilter");
    this.addressU = requireNonNull(addressU, "addressU");
    this.addressV = requireNonNull(addressV, "addressV");
  }

  /** Returns the filter where a texel is larger than a pixel. */
  public Filter magFilter() {
    return magFilter;
  }

  /** Returns the filter where a texel is smaller than a pixel. */
  public Filter minFilter() {
    return minFilter;
  }

  /** Returns the filter between levels. */
  public Filter mipmapFilter() {
    return mipmapFilter;
  }

  /** Returns what is read to the left and right of the texture. */
  public AddressMode addressU() {
    return addressU;
  }

  /** Returns what is read above and below the texture. */
  public AddressMode addressV() {
    return addressV;
  }

  /** Returns this sampler with another {@link #magFilter} and {@link #minFilter}. */
  public Sampler withFilters(Filter magFilter, Filter minFilter) {
    return new Sampler(magFilter, minFilter, mipmapFilter, addressU, addressV);
  }

  /** Returns this sampler with another {@link #mipmapFilter}. */
  public Sampler withMipmapFilter(Filter mipmapFilter) {
    return new Sampler(magFilter, minFilter, mipmapFilter, addressU, addressV);
  }

  /** Returns this sampler with one address mode for both directions. */
  public Sampler withAddress(AddressMode mode) {
    return withAddress(mode, mode);
  }

  /** Returns this sampler with another {@link #addressU} and {@link #addressV}. */
  public Sampler withAddress(AddressMode addressU, AddressMode addressV) {
    return new Sampler(magFilter, minFilter, mipmapFilter, addressU, addressV);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Sampler sampler
        && magFilter == sampler.magFilter
        && minFilter == sampler.minFilter
        && mipmapFilter == sampler.mipmapFilter
        && addressU == sampler.addressU
        && addressV == sampler.addressV;
  }

  /** Allocates nothing, since each bind looks a sampler up. */
  @Override
  @SuppressWarnings("EnumOrdinal") // the number is never stored
  public int hashCode() {
    return magFilter.ordinal()
        | minFilter.ordinal() << 4
        | mipmapFilter.ordinal() << 8
        | addressU.ordinal() << 12
        | addressV.ordinal() << 16;
  }

  @Override
  public String toString() {
    return "Sampler[mag=%s, min=%s, mipmap=%s, u=%s, v=%s]"
        .formatted(magFilter, minFilter, mipmapFilter, addressU, addressV);
  }
}
