# shellcheck shell=bash
# Sourced from the repository's root: puts what tools/setup.sh installs on PATH.
# The tools live outside the checkout, so that every clone shares them.
export TIELINE_TOOLS=${TIELINE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/tieline}
export PATH=$PWD/node_modules/.bin:$TIELINE_TOOLS/bin:$TIELINE_TOOLS/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
