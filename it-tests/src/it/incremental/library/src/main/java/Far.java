public class Far {
  public static float tone() {
    return 0.25f;
  }
}
