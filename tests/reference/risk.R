# Writes risk.json and ../../data/lynx.csv. Run from this folder: Rscript risk.R
# Needs r-cran-fgarch and r-cran-sandwich as well. The CSV files of this folder that it reads hold simulated series.
source("reference.R")
suppressMessages({ library(fGarch); library(sandwich) })
write.csv(data.frame(year = 1821:1934, lynx = as.numeric(lynx)), "../../data/lynx.csv", row.names = FALSE, quote = FALSE)
pound <- read.csv("../../data/mark-pound-returns.csv")$percent
dax <- 100 * diff(log(read.csv("../../data/stock-indices.csv")$DAX))

# The sandwich of the asymmetric model, with every derivative by differences of the rows' log likelihoods.
gjr_rows <- function(b, x) {
  e <- x - b[1]; first <- b[2] + (b[3] + b[4] / 2 + b[5]) * mean(e^2)
  h <- as.numeric(stats::filter(c(first, head(b[2] + (b[3] + b[4] * (e < 0)) * e^2, -1)), b[5], "recursive"))
  -(log(h) + e^2 / h) / 2
}
slopes <- function(f, b) sapply(seq_along(b), function(i) { d <- 1e-5 * (seq_along(b) == i); (f(b + d) - f(b - d)) / 2e-5 })
gjr_errors <- function(x, b) {
  scores <- function(at) slopes(function(p) gjr_rows(p, x), at)
  sqrt(colSums((scores(b) %*% solve(slopes(function(at) colSums(scores(at)), b)))^2))
}
peak <- jsonlite::fromJSON("forecasts.json")$gjr$dax$coefficients

# One fit to the first 1,400 returns, filtered through the rest. Its RecentScale is 1.
fit <- garchFit(~ garch(1, 1), pound[1:1400], trace = FALSE); b <- unname(coef(fit))
z <- residuals(fit, standardize = TRUE); z <- (z - mean(z)) / sqrt(mean((z - mean(z))^2))
h <- stats::filter(b[2] + b[3] * (pound[1400:1973] - b[1])^2, b[4], "recursive", init = tail(fit@h.t, 1))
bound <- b[1] + sqrt(as.numeric(h)) * quantile(z, 0.05, type = 6, names = FALSE)
breach <- as.numeric(pound[1401:1974] < bound)
kupiec <- glm(breach ~ 1, binomial, offset = rep(qlogis(0.05), 574))
kupiec <- -2 * sum(dbinom(breach, 1, 0.05, log = TRUE)) - kupiec$deviance
chain <- glm(breach[-1] ~ breach[-574], binomial)
ratios <- c(kupiec, chain$null.deviance - chain$deviance); ratios <- c(ratios, sum(ratios))

idle <- read.csv("idle-instrument.csv"); first <- lm(x ~ z, idle)
cycle <- as.numeric(lynx); set.seed(1)
save_json(list(
  errors = unname(garchFit(~ garch(1, 1), pound, cond.dist = "QMLE", trace = FALSE)@fit$se.coef),
  asymmetricErrors = gjr_errors(dax, peak),
  bounds = bound[c(1, 2, 100, 574)], breaches = sum(breach), ratios = ratios, pValues = pchisq(ratios, c(1, 1, 2), lower.tail = FALSE),
  clusteredF = unname(coef(first)[2]^2 / vcovCL(first, idle$id, type = "HC1")[2, 2]),
  lynxSlope = unname(coef(lmrob(cycle[-1] ~ cycle[-114]))[2])), "risk.json")
