#!/bin/sh
# Remakes fea/editor/web/vendor/three.js: the parts of three.js that the editor imports, so that users need no Node.js.
# Run it after a change of VERSION, or of the names below. It needs npm.
set -eu

VERSION=0.188.0
vendor=$(cd "$(dirname "$0")/../fea/editor/web/vendor" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

npm install --silent --no-save --prefix . "three@$VERSION" esbuild
cat > entry.js <<'NAMES'
export {
  AmbientLight, BackSide, BoxGeometry, BufferAttribute, BufferGeometry, Color, ConeGeometry, CylinderGeometry,
  DataTexture, DirectionalLight, DoubleSide, Group, LineBasicMaterial, LineSegments, Mesh, MeshBasicMaterial,
  MeshLambertMaterial, OrthographicCamera, Plane, Raycaster, SRGBColorSpace, Scene, SphereGeometry, Vector2, Vector3,
  WebGLRenderer,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
NAMES
npx esbuild entry.js --bundle --minify --format=esm --legal-comments=none --outfile="$vendor/three.js" \
    --banner:js="/* three.js $VERSION, under the MIT licence in three.licence.txt. Made by scripts/bundle-three.sh. */"
cp node_modules/three/LICENSE "$vendor/three.licence.txt"
