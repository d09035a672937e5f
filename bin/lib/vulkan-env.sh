# shellcheck shell=bash
# Source this file from bash to run Vulkan without a GPU.
#
# On Debian 12 and 13 it fetches lavapipe, SwiftShader, the loader, the validation layer, spirv-tools
# and glslang-tools into the user's cache folder, once, and exports PATH, LD_LIBRARY_PATH,
# VK_ICD_FILENAMES and VK_LAYER_PATH. It returns 1 if the fetch fails. On other systems, or with
# MESHWRIGHT_SYSTEM_VULKAN=1, it leaves the environment alone and says what is missing.

meshwright_has_manifest() {
  local folder
  for folder in /usr/share /usr/local/share /etc /opt/homebrew/share "${VULKAN_SDK:-/usr}/share" \
    "${XDG_DATA_HOME:-${HOME:-}/.local/share}"; do
    compgen -G "$folder/vulkan/$1" >/dev/null && return 0
  done
  return 1
}

meshwright_report_missing() {
  local tool missing=()
  for tool in spirv-val glslangValidator; do
    command -v "$tool" >/dev/null || missing+=("$tool")
  done
  if [[ $(uname -s) == Linux ]]; then
    [[ $(PATH=$PATH:/sbin:/usr/sbin ldconfig -p 2>/dev/null) == *libvulkan.so.1* ]] ||
      missing+=("the Vulkan loader")
  fi
  [[ -n ${VK_ICD_FILENAMES:-}${VK_DRIVER_FILES:-} ]] || meshwright_has_manifest 'icd.d/*.json' ||
    missing+=("a Vulkan driver with VK_EXT_mesh_shader, such as lavapipe from Mesa 25")
  [[ -n ${VK_LAYER_PATH:-} ]] ||
    meshwright_has_manifest 'explicit_layer.d/VkLayer_khronos_validation.json' ||
    missing+=("the Khronos validation layer")
  if ((${#missing[@]})); then
    echo "Using this system's own Vulkan. Not found; install with the package manager or the Vulkan SDK:" >&2
    printf '  %s\n' "${missing[@]}" >&2
  fi
}

meshwright_vulkan_env() {
  local system codename folder
  # shellcheck disable=SC1091
  system=$(. /etc/os-release 2>/dev/null && echo "${ID:-}-${VERSION_CODENAME:-}") || true
  if [[ ${MESHWRIGHT_SYSTEM_VULKAN:-} == 1 || ! $system =~ ^debian-(bookworm|trixie)$ ]]; then
    meshwright_report_missing
    return 0
  fi
  codename=${system#debian-}
  folder=${XDG_CACHE_HOME:-}
  [[ $folder == /* ]] || folder=${HOME:?HOME or XDG_CACHE_HOME must be set}/.cache
  # The number changes with what the folder holds.
  folder=$folder/meshwright/vulkan-2-$codename-$(uname -m)
  if [[ ! -d $folder ]]; then
    "$(dirname "${BASH_SOURCE[0]}")/fetch-vulkan" "$folder" "$codename" || return 1
  fi
  export PATH=$folder/usr/bin:$PATH
  export LD_LIBRARY_PATH=$folder/libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
  export VK_ICD_FILENAMES=$folder/swiftshader.json:$folder/lavapipe.json
  export VK_LAYER_PATH=$folder/layers
  # The loader would prefer this one to VK_ICD_FILENAMES.
  unset VK_DRIVER_FILES
}

meshwright_vulkan_env
