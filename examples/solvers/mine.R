p <- jsonlite::fromJSON(file("stdin"))
answer <- function(...) { cat(jsonlite::toJSON(list(...), auto_unbox = TRUE, digits = NA), "\n"); quit() }
lacking <- setdiff(p$features, c("variance", "alpha", "rho"))
if (length(lacking)) answer(status = "unsupported", message = paste("cannot do", toString(lacking)))
# Of the assets that earn enough, hold the calmest, each by the inverse of its variance.
score <- (p$mean >= max(p[["rho"]], -Inf)) / pmax(diag(p$covariance), 1e-30)
score[rank(-score, ties.method = "first") > min(p[["alpha"]], Inf)] <- 0
if (sum(score) == 0) answer(status = "failed")
answer(weights = score / sum(score))
