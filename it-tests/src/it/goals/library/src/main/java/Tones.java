public class Tones {
  public static float gain() {
    return 0.5f;
  }
}
