# Writes data/presidents.csv and gaps.json. Run from the repository's root; needs jsonlite.
x <- as.numeric(presidents)
write.csv(data.frame(quarter = as.numeric(time(presidents)), approval = x), "data/presidents.csv", row.names = FALSE, quote = FALSE, na = "")

# The slope of each value on the one so many rows before, over the pairs in which both are known.
at_lag <- function(lag) {
  pairs <- na.omit(data.frame(before = head(x, -lag), after = tail(x, -lag)))
  list(slope = unname(coef(lm(after ~ before, pairs))[2]), leftOut = length(x) - lag - nrow(pairs))
}
jsonlite::write_json(list(
  mean = mean(x, na.rm = TRUE), median = median(x, na.rm = TRUE), error = sd(x, na.rm = TRUE) / sqrt(sum(!is.na(x))),
  lag1 = at_lag(1), lag3 = at_lag(3), acf1 = acf(x, 1, na.action = na.pass, plot = FALSE)$acf[2]
), "tests/reference/gaps.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
