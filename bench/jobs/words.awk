# Counts each word, and prints how many are different and how often the commonest comes.
{ for (i = 1; i <= NF; i++) count[$i]++ }
END {
  for (word in count) {
    words++
    if (count[word] > most) most = count[word]
  }
  print words, most
}
