#pragma once

namespace paretoeig {

/// How many threads a team that this thread starts next can have, up to `wanted`. OpenMP's library ends the process if
/// it cannot start one, so those that it lacks are tried first.
[[nodiscard]] int possible_team_size(int wanted);

}  // namespace paretoeig
