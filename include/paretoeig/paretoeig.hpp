/// The whole public API.
#pragma once

#include <Eigen/Core>

#include "paretoeig/error.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"
#include "paretoeig/problem.hpp"
#include "paretoeig/solve.hpp"
