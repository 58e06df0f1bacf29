# Writes three data sets and changes.json. Run from the repository's root; needs strucchange and jsonlite.
suppressMessages(library(strucchange))
save_csv <- function(data, name) write.csv(data, file.path("data", name), row.names = FALSE, quote = FALSE)
months <- function(x) sprintf("%d-%02d", floor(time(x) + 0.01), cycle(x))
save_csv(data.frame(year = 1871:1970, flow = as.numeric(Nile)), "nile.csv")
save_csv(data.frame(year = 1912:1971, fahrenheit = as.numeric(nhtemp)), "new-haven-temperatures.csv")
save_csv(data.frame(month = months(nottem), fahrenheit = as.numeric(nottem)), "nottingham-temperatures.csv")

# Every pair of known values of one season, listed.
trend <- function(x, period = 1) {
  pairs <- subset(expand.grid(i = seq_along(x), j = seq_along(x)), i < j & (j - i) %% period == 0)
  slopes <- na.omit((x[pairs$j] - x[pairs$i]) / (pairs$j - pairs$i))
  list(slope = median(slopes), tau = sum(sign(slopes)) / sqrt(length(slopes) * sum(slopes != 0)))
}
textbook <- function(x) {
  test <- cor.test(seq_along(x), x, method = "kendall", exact = FALSE)
  list(tau = unname(test$estimate), z = unname(test$statistic), p = test$p.value)
}
level <- breakpoints(Nile ~ 1, breaks = 1)
jsonlite::write_json(list(
  nileBreak = list(rows = as.numeric(confint(level)$confint), means = as.numeric(coef(level)), supF = unname(sctest(Fstats(Nile ~ 1, from = 0.1))$statistic)),
  nile = trend(as.numeric(Nile)), newHaven = trend(as.numeric(nhtemp)), nottingham = trend(as.numeric(nottem), 12),
  presidents = trend(as.numeric(presidents), 4),
  textbookHuron = textbook(as.numeric(LakeHuron)), textbookSunspots = textbook(as.numeric(window(sunspot.year, 1770, 1889))),
  textbookLynx = textbook(as.numeric(lynx))
), "tests/reference/changes.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
