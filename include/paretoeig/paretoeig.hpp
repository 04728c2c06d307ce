/// The whole public API.
#pragma once

#include <Eigen/Core>

#include "paretoeig/admm.hpp"
#include "paretoeig/batch.hpp"
#include "paretoeig/certificate.hpp"
#include "paretoeig/error.hpp"
#include "paretoeig/generate.hpp"
#include "paretoeig/inspect.hpp"
#include "paretoeig/io.hpp"
#include "paretoeig/limits.hpp"
#include "paretoeig/polynomial.hpp"
#include "paretoeig/problem.hpp"
#include "paretoeig/question.hpp"
#include "paretoeig/report.hpp"
#include "paretoeig/solve.hpp"
#include "paretoeig/validate.hpp"
