autocmd BufNewFile,BufRead *.paml setfiletype polyaml
