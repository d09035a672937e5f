class Near {
  static float tone() {
    return 0.5f;
  }
}
